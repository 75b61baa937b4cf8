"""The methods of confidence bounds."""
