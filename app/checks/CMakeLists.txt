insideout_library(checks PUBLIC solution PRIVATE ${normaliz_LIBRARY} ${eanticxx_LIBRARY} ${eantic_LIBRARY} OpenMP::OpenMP_CXX)
