"""An independent selector for THK's SKR and KR LM guide actuators."""

__version__ = "1.1.0"
