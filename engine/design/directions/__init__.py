"""Wave height by direction: statistics, von Mises laws and return values by sector."""
