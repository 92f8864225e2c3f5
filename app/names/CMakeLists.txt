insideout_library(names PUBLIC solution)
