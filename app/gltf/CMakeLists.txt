# A program of its own, so that neither the command line nor the window's start pays for VTK's exporters.
add_executable(insideout-gltf main.cpp)
target_link_libraries(insideout-gltf PRIVATE VTK::IOExport VTK::FiltersCore VTK::FiltersSources nlohmann_json::nlohmann_json)
