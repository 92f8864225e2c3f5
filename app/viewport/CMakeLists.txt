insideout_library(viewport PUBLIC figure Qt6::OpenGLWidgets PRIVATE VTK::RenderingOpenGL2)
set_target_properties(viewport PROPERTIES AUTOMOC ON)
target_compile_options(viewport PRIVATE $<$<CONFIG:Release>:-O2>)
