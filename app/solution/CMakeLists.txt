insideout_library(solution PUBLIC counting)
