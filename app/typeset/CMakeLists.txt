insideout_library(typeset PUBLIC report Qt6::Gui)
target_compile_options(typeset PRIVATE $<$<CONFIG:Release>:-O2>)
