"""Tables made from Hs statistics (Burrows and Salih, 1986), or from a model."""
