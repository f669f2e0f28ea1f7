"""Finding tables of wave height on a sheet, however their author laid them out."""
