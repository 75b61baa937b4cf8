"""What the pages share, and the `weibull` command. Not a public interface."""
