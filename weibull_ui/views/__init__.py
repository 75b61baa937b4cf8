"""Results as blocks, one module for each page. Nothing here touches the screen."""
