insideout_library(language PUBLIC solution)
