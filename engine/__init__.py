"""Long-term wave statistics. The names in `__all__` are the whole public interface."""
