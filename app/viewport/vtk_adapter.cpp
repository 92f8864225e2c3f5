#include "app/viewport/vtk_adapter.h"

#include <vtk_glew.h>

#include <vtkActor2D.h>
#include <vtkAutoInit.h>
#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkGenericOpenGLRenderWindow.h>
#include <vtkNew.h>
#include <vtkOpenGLState.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper2D.h>
#include <vtkProperty2D.h>
#include <vtkRenderer.h>
#include <vtkTypeInt32Array.h>
#include <vtkUnsignedCharArray.h>

#include <numeric>

VTK_MODULE_INIT(vtkRenderingOpenGL2)

namespace insideout {
namespace {

/// One actor whose arrays borrow the memory of a mesh.
struct Layer {
    vtkNew<vtkPolyDataMapper2D> mapper;
    vtkNew<vtkActor2D> actor;

    void show(Vertices& vertices, std::vector<std::int32_t>& indices, vtkIdType cellSize) {
        actor->SetMapper(mapper);
        actor->SetVisibility(indices.empty() ? 0 : 1);
        if (indices.empty())
            return;
        vtkNew<vtkFloatArray> positions;
        positions->SetNumberOfComponents(3);
        positions->SetArray(vertices.positions.data(), std::ssize(vertices.positions), 1);
        vtkNew<vtkUnsignedCharArray> colours;
        colours->SetNumberOfComponents(4);
        colours->SetArray(vertices.colours.data(), std::ssize(vertices.colours), 1);
        vtkNew<vtkTypeInt32Array> connectivity;
        connectivity->SetArray(indices.data(), std::ssize(indices), 1);
        vtkNew<vtkCellArray> cells;
        cells->SetData(cellSize, connectivity);
        vtkNew<vtkPoints> points;
        points->SetData(positions);
        vtkNew<vtkPolyData> data;
        data->SetPoints(points);
        data->GetPointData()->SetScalars(colours);
        if (cellSize == 3)
            data->SetPolys(cells);
        else
            data->SetVerts(cells);
        mapper->SetInputData(data);
    }
};

} // namespace

struct VtkCanvas::Pipeline {
    vtkNew<vtkGenericOpenGLRenderWindow> window;
    vtkNew<vtkRenderer> renderer;
    Layer specks;
    Layer triangles;
    Mesh mesh;
    std::vector<std::int32_t> speckIndices;
};

VtkCanvas::VtkCanvas() : pipeline_(std::make_unique<Pipeline>()) {
    vtkGenericOpenGLRenderWindow* window = pipeline_->window;
    pipeline_->renderer->AddActor2D(pipeline_->specks.actor);
    pipeline_->renderer->AddActor2D(pipeline_->triangles.actor);
    pipeline_->renderer->SetBackgroundAlpha(1);
    window->AddRenderer(pipeline_->renderer);
    window->SetMultiSamples(0);
    window->SetOwnContext(0);
    window->SetFrameBlitModeToBlitToCurrent();
    window->SetIsCurrent(true);
    window->SetReadyForRendering(true);
    window->InitializeFromCurrentContext();
    window->OpenGLInit();
}

VtkCanvas::~VtkCanvas() {
    pipeline_->window->Finalize();
    pipeline_->window->SetReadyForRendering(false);
}

void VtkCanvas::render(Mesh mesh, Colour background, int width, int height) {
    Pipeline& p = *pipeline_;
    p.mesh = std::move(mesh);
    p.speckIndices.resize(static_cast<std::size_t>(p.mesh.specks.size()));
    std::iota(p.speckIndices.begin(), p.speckIndices.end(), 0);
    p.specks.show(p.mesh.specks, p.speckIndices, 1);
    p.specks.actor->GetProperty()->SetPointSize(p.mesh.speckSize);
    p.triangles.show(p.mesh.corners, p.mesh.triangles, 3);
    p.renderer->SetBackground(background.red / 255.0, background.green / 255.0, background.blue / 255.0);

    // Qt changes the state behind VTK's cache of it.
    vtkOpenGLState* state = p.window->GetState();
    state->Reset();
    state->Push();
    // The mesh comes in painting order, so every fragment is to be blended.
    state->vtkglDepthFunc(GL_ALWAYS);
    p.window->SetSize(width, height);
    p.window->Render();
    state->Pop();
}

} // namespace insideout
