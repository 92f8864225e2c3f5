insideout_library(language PUBLIC counting)
