#pragma once

/// GLSL for what VTK's own shaders lack: smooth lines of any width, dashes, and spheres that cost one vertex.
/// VTK fills in the lines that name it, and sets MCDCMatrix and MCVCMatrix from its camera.
namespace insideout::shaders {

inline constexpr const char* depthVertex = R"(//VTK::System::Dec
in vec4 vertexMC;
uniform mat4 MCDCMatrix;
void main() { gl_Position = MCDCMatrix * vertexMC; }
)";

inline constexpr const char* depthFragment = R"(//VTK::System::Dec
//VTK::Output::Dec
void main() { gl_FragData[0] = vec4(0.0); }
)";

/// A line is a quad whose corners move apart on the screen. `pen` is the side, which end this is, and half
/// the width where the line is seen and where it is hidden.
inline constexpr const char* strokeVertex = R"(//VTK::System::Dec
in vec4 vertexMC;
in vec3 otherEnd;
in vec4 pen;
in vec4 seenInk;
in vec4 hiddenInk;
uniform mat4 MCDCMatrix;
//VTK::CustomUniforms::Dec
out vec4 ink;
out vec3 place;
void main() {
    vec4 here = MCDCMatrix * vertexMC;
    vec4 there = MCDCMatrix * vec4(otherEnd, 1.0);
    vec2 way = (there.xy / there.w - here.xy / here.w) * halfView * (pen.y > 0.5 ? -1.0 : 1.0);
    float size = length(way);
    way = size > 1e-4 ? way / size : vec2(1.0, 0.0);
    ink = hidden > 0.5 ? hiddenInk : seenInk;
    float reach = abs(hidden > 0.5 ? pen.w : pen.z);
    float across = ink.a > 0.0 ? pen.x * (max(reach, 0.5) + 0.5) : 0.0;
    // A hidden line with a negative width is not dashed.
    place = vec3(hidden > 0.5 && pen.w > 0.0 ? pen.y * size : 0.5 * dashes.x, across, reach);
    vec2 cap = ink.a > 0.99 && hidden < 0.5 ? (pen.y > 0.5 ? 0.7 : -0.7) * reach * way : vec2(0.0);
    gl_Position = vec4(here.xyz / here.w + vec3((across * vec2(-way.y, way.x) + cap) / halfView, 0.0), 1.0);
}
)";

inline constexpr const char* strokeFragment = R"(//VTK::System::Dec
//VTK::Output::Dec
//VTK::CustomUniforms::Dec
in vec4 ink;
in vec3 place;
void main() {
    float cover = clamp(max(place.z, 0.5) + 0.5 - abs(place.y), 0.0, 1.0) * min(2.0 * place.z, 1.0);
    float along = mod(place.x + 0.5, dashes.x + dashes.y);
    gl_FragData[0] = vec4(ink.rgb, ink.a * cover * clamp(min(along, dashes.x + 1.0 - along), 0.0, 1.0));
}
)";

/// `look` is the colour and the share of the radius, which is negative for a hollow ball.
inline constexpr const char* ballVertex = R"(//VTK::System::Dec
in vec4 vertexMC;
in vec4 look;
uniform mat4 MCDCMatrix;
//VTK::CustomUniforms::Dec
flat out vec4 ink;
flat out vec2 shape;
void main() {
    float near = dot(vertexMC.xyz, toward);
    shape = vec2(radius * abs(look.a) / (1.0 - convergence * near), haze * (1.0 - near) / 2.0);
    ink = look;
    gl_Position = MCDCMatrix * vertexMC;
    gl_PointSize = 2.0 * shape.x + margin;
}
)";

/// The cores are drawn first and hide one another; then the rims, which are blended.
inline constexpr const char* ballFragment = R"(//VTK::System::Dec
//VTK::Output::Dec
//VTK::CustomUniforms::Dec
flat in vec4 ink;
flat in vec2 shape;
void main() {
    vec2 offset = (gl_PointCoord - 0.5) * (2.0 * shape.x + margin) * vec2(1.0, -1.0);
    float cover = clamp(shape.x + 0.5 - length(offset), 0.0, 1.0);
    if (cover <= least || cover > most)
        discard;
    offset /= shape.x;
    vec3 normal = vec3(offset, sqrt(max(1.0 - dot(offset, offset), 0.0)));
    float gleam = pow(max(dot(normal, normalize(light + vec3(0.0, 0.0, 0.3))), 0.0), 26.0);
    vec3 colour = mix(ink.rgb * (0.56 + 0.48 * max(dot(normal, light), 0.0)), vec3(1.0), 0.55 * gleam);
    float inside = ink.a < 0.0 ? clamp((0.68 - length(offset)) * shape.x + 0.5, 0.0, 1.0) : 0.0;
    colour = mix(mix(ink.a < 0.0 ? ink.rgb : colour, paper, shape.y), paper, inside);
    gl_FragData[0] = vec4(colour, most > 1.0 ? 1.0 : cover);
    gl_FragDepth = gl_FragCoord.z - normal.z * shape.x * depthOfAPixel;
}
)";

} // namespace insideout::shaders
