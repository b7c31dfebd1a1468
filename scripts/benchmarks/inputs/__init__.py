"""The jobs that are measured, and what others have published about them."""
