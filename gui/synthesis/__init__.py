"""Dialogs that make a table from Hs statistics or from a model."""
