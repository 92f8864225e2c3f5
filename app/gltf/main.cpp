// Reads the meshes that app/figure/writers/gltf_writer.cpp describes, and writes them as glTF.
#include <nlohmann/json.hpp>

#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkCellArray.h>
#include <vtkGLTFExporter.h>
#include <vtkGlyph3D.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>
#include <vtkSphereSource.h>
#include <vtkTubeFilter.h>

#include <cmath>
#include <iostream>

namespace {

using Json = nlohmann::json;

/// Polygons as they are, segments as tubes, and points as spheres.
vtkSmartPointer<vtkPolyData> surfaceOf(const Json& mesh) {
    vtkNew<vtkPoints> points;
    vtkNew<vtkCellArray> cells;
    for (const Json& shape : mesh.at("shapes")) {
        cells->InsertNextCell(static_cast<int>(shape.size()));
        for (const Json& p : shape)
            cells->InsertCellPoint(points->InsertNextPoint(p.at(0), p.at(1), p.at(2)));
    }
    auto data = vtkSmartPointer<vtkPolyData>::New();
    data->SetPoints(points);
    const std::size_t corners = mesh.at("shapes").at(0).size();
    if (corners > 2) {
        data->SetPolys(cells);
        return data;
    }
    if (corners == 2) {
        data->SetLines(cells);
        vtkNew<vtkTubeFilter> tubes;
        tubes->SetInputData(data);
        tubes->SetRadius(mesh.at("radius"));
        tubes->SetNumberOfSides(8);
        tubes->Update();
        return tubes->GetOutput();
    }
    vtkNew<vtkSphereSource> sphere;
    sphere->SetRadius(mesh.at("radius"));
    sphere->SetThetaResolution(mesh.at("sides"));
    sphere->SetPhiResolution(mesh.at("sides"));
    vtkNew<vtkGlyph3D> balls;
    balls->SetInputData(data);
    balls->SetSourceConnection(sphere->GetOutputPort());
    balls->Update();
    return balls->GetOutput();
}

/// glTF's colours are linear.
double linear(const Json& channel) {
    const double value = channel.get<double>() / 255;
    return value < 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
}

/// VTK's exporter gives no names, blending or second sides, and its camera differs from release to release.
void complete(Json& gltf, const Json& scene) {
    for (std::size_t i = 0; i < scene.at("meshes").size(); ++i) {
        const Json& mesh = scene["meshes"][i];
        Json& material = gltf.at("materials").at(i);
        material["name"] = gltf.at("meshes").at(i)["name"] = mesh.at("name");
        material["doubleSided"] = true;
        material["alphaMode"] = mesh.at("opacity") < 1 ? "BLEND" : "OPAQUE";
    }
    const double distance = scene.at("distance");
    gltf["cameras"] =
        Json::array({scene.at("perspective")
                         ? Json{{"type", "perspective"},
                                {"perspective", {{"yfov", 2 * std::atan(1.3 / distance)}, {"znear", 0.1}}}}
                         : Json{{"type", "orthographic"},
                                {"orthographic",
                                 {{"xmag", 1.2}, {"ymag", 1.2}, {"znear", 0.1}, {"zfar", 2 * distance}}}}});
    for (Json& node : gltf.at("nodes")) {
        if (node.contains("camera"))
            node = {{"camera", 0}, {"name", "camera"}, {"translation", {0, 0, distance}}};
        else if (node.contains("mesh"))
            node["name"] = gltf["meshes"][node["mesh"].get<std::size_t>()]["name"];
    }
}

} // namespace

int main() {
    try {
        const Json scene = Json::parse(std::cin);
        vtkNew<vtkRenderer> renderer;
        for (const Json& mesh : scene.at("meshes")) {
            vtkNew<vtkPolyDataMapper> mapper;
            mapper->SetInputData(surfaceOf(mesh));
            mapper->ScalarVisibilityOff();
            vtkNew<vtkActor> actor;
            actor->SetMapper(mapper);
            const Json& colour = mesh.at("colour");
            actor->GetProperty()->SetColor(linear(colour.at(0)), linear(colour.at(1)), linear(colour.at(2)));
            actor->GetProperty()->SetOpacity(mesh.at("opacity"));
            renderer->AddActor(actor);
        }
        // With no OpenGL module linked this window is never opened, so no display is needed.
        vtkNew<vtkRenderWindow> window;
        window->AddRenderer(renderer);
        vtkNew<vtkGLTFExporter> exporter;
        exporter->SetRenderWindow(window);
        exporter->InlineDataOn();
        Json gltf = Json::parse(exporter->WriteToString());
        complete(gltf, scene);
        return (std::cout << gltf << std::endl) ? 0 : 1;
    } catch (const std::exception& failure) {
        std::cerr << failure.what() << '\n';
        return 1;
    }
}
