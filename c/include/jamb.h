// jamb: doors and windows from parameters or IFC, as meshes, symbols, quantities and files.
//
// Results are in metres and radians, in the world, with z up. Text is UTF-8.
// Keys and options are JSON objects. NULL stands for no options.
//
// A function that can fail returns NULL or false. It then stores an error in `*error`, unless `error` is NULL.
// A pointer that is not `const` belongs to the caller, who passes it to the `_free` function of its type.
// A `const` pointer belongs to the handle that it came from, and is valid until that handle is freed.
// No function keeps a pointer that it is given. Any number of threads may use a handle at once.
//
// Later versions may add fields to the end of a struct, so never declare, copy or index one yourself.

#ifndef JAMB_H
#define JAMB_H

// This file is generated from c/src. `JAMB_WRITE_HEADER=1 cargo test -p jamb-c` writes it again.

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The content of a file, or text.
typedef struct jamb_bytes jamb_bytes;

// Why a call failed.
typedef struct jamb_error jamb_error;

// Triangles, counter-clockwise from outside, with a normal at each vertex.
typedef struct jamb_mesh jamb_mesh;

// The doors and windows of one input.
typedef struct jamb_model jamb_model;

// A drawing of one element.
typedef struct jamb_symbol jamb_symbol;

// A door or window. A text that it lacks is NULL.
typedef struct jamb_element {
  // Its GlobalId.
  const char *global_id;
  // "door" or "window".
  const char *kind;
  // Its name.
  const char *name;
  // The mark that drawings show.
  const char *mark;
  // The name of its type.
  const char *type_name;
  // The name of its storey.
  const char *storey;
  // Its operation or partitioning, under its IFC name.
  const char *operation;
  // Where its geometry is from: "parameters", "map", "body", "fitted", "stand-in" or "none".
  const char *source;
  // Why it has failed, if it has.
  const char *failure;
} jamb_element;

// A figure of an element.
typedef struct jamb_quantity {
  // In metres, square metres or W/(m2 K). It is NaN if it is unknown.
  double value;
  // Where it is from, such as "built", "measured" or "assumed". It is NULL if it is unknown.
  const char *basis;
  // Why it is unknown, or else NULL.
  const char *reason;
} jamb_quantity;

// A run of triangles that is one part.
typedef struct jamb_part {
  // Such as "lining", "leaf", "sash", "glazing" or "handle". What is not recognised is "body".
  const char *role;
  // The name of its material.
  const char *material;
  // The index of its first triangle.
  uint32_t first_triangle;
  // How many triangles it has.
  uint32_t triangle_count;
  // The index of the joint that moves it, or -1.
  int32_t joint;
  // Red, green and blue in sRGB, and then the opacity, each from 0 to 1.
  float colour[4];
} jamb_part;

// How a leaf or sash moves from shut to fully open.
typedef struct jamb_joint {
  // Such as "hinge" or "slide".
  const char *kind;
  // A point of the axis.
  double point[3];
  // The unit direction of the axis.
  double axis[3];
  // How far it turns about the axis, by the right-hand rule.
  double angle;
  // How far it slides.
  double travel[3];
  // The index of the joint that carries this one, as one slat of a folding door carries the next, or -1.
  int32_t parent;
} jamb_joint;

// Is told how many elements of an IFC file are read, and of how many. It is called from any thread, by one at a time.
typedef void (*jamb_progress)(void *context, size_t done, size_t count);

// A line or an arc of a circle.
typedef struct jamb_segment {
  // What it stands for: "frame", "panel", "glass", "swing", "dashed", "dotted" or "mark".
  const char *pen;
  // Where it starts.
  double start[2];
  // Where it ends.
  double end[2];
  // The centre of an arc. That of a line is its middle.
  double centre[2];
  // The angle of an arc, which is positive if it turns counter-clockwise. That of a line is 0.
  double sweep;
  // The number of the chain that it is in. Each segment of a chain starts where the one before ends.
  uint32_t stroke;
} jamb_segment;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The library's version, such as "0.1.0". It is never freed.
const char *jamb_version(void);

// The bytes. A zero follows them, so text can be used as a C string.
const uint8_t *jamb_bytes_data(const struct jamb_bytes *bytes);

// How many there are, without that zero.
size_t jamb_bytes_size(const struct jamb_bytes *bytes);

// Frees them.
void jamb_bytes_free(struct jamb_bytes *bytes);

// The element with this index. It belongs to the model.
const struct jamb_element *jamb_model_element(const struct jamb_model *model,
                                              size_t index,
                                              struct jamb_error **error);

// One figure of an element: "width", "height", "clear_width", "clear_height", "clear_area", "outline_area",
// "glass_area", "frame_area", "glazed_fraction" or "u_value_calculated". It belongs to the model.
const struct jamb_quantity *jamb_element_quantity(const struct jamb_model *model,
                                                  size_t index,
                                                  const char *name,
                                                  struct jamb_error **error);

// An element's row of the schedule, as a JSON object. It has every figure, also leaf widths, panes and volumes.
struct jamb_bytes *jamb_element_row(const struct jamb_model *model,
                                    size_t index,
                                    struct jamb_error **error);

// The keys that build an element, as a JSON object for `jamb_model_from_keys`. Those of an explicit body are
// its fit. `changes` is NULL, or a JSON object with keys that are to have other values.
struct jamb_bytes *jamb_element_keys(const struct jamb_model *model,
                                     size_t index,
                                     const char *changes,
                                     struct jamb_error **error);

// The message, which names the file, the element and the cause.
const char *jamb_error_message(const struct jamb_error *error);

// The key or the option that is at fault, or NULL if it is not one alone.
const char *jamb_error_key(const struct jamb_error *error);

// Frees an error. Like every `_free` function, it passes over NULL.
void jamb_error_free(struct jamb_error *error);

// The mesh of an element, with its panels this far `open`, from 0 (shut) to 1. An explicit body is sorted into
// parts too.
struct jamb_mesh *jamb_element_mesh(const struct jamb_model *model,
                                    size_t index,
                                    double open,
                                    struct jamb_error **error);

// The x, y and z of the world point that the positions are measured from.
const double *jamb_mesh_origin(const struct jamb_mesh *mesh);

// How many vertices it has.
size_t jamb_mesh_vertex_count(const struct jamb_mesh *mesh);

// Three numbers for each vertex.
const float *jamb_mesh_positions(const struct jamb_mesh *mesh);

// Three numbers for each vertex.
const float *jamb_mesh_normals(const struct jamb_mesh *mesh);

// Gives it texture coordinates in metres, with u along each member, and returns two numbers for each vertex.
// Vertices are split where two grains meet, so ask for its other arrays and its vertex count afterwards.
const float *jamb_mesh_add_uv(struct jamb_mesh *mesh);

// How many triangles it has.
size_t jamb_mesh_triangle_count(const struct jamb_mesh *mesh);

// Three indices of vertices for each triangle.
const uint32_t *jamb_mesh_triangles(const struct jamb_mesh *mesh);

// How many parts it has.
size_t jamb_mesh_part_count(const struct jamb_mesh *mesh);

// The part with this index, or NULL if there is none.
const struct jamb_part *jamb_mesh_part(const struct jamb_mesh *mesh, size_t index);

// How many joints it has.
size_t jamb_mesh_joint_count(const struct jamb_mesh *mesh);

// The joint with this index, or NULL if there is none.
const struct jamb_joint *jamb_mesh_joint(const struct jamb_mesh *mesh, size_t index);

// Frees a mesh.
void jamb_mesh_free(struct jamb_mesh *mesh);

// Builds one door or window from the keys of a catalogue's entry, or several from a JSON list of such objects.
// A bare length is in millimetres. One alone stands at the origin if it has no place. In a list, those with no
// place are types, and stand side by side.
struct jamb_model *jamb_model_from_keys(const char *keys,
                                        const char *options,
                                        struct jamb_error **error);

// Reads an IFC file or a catalogue. `progress` may be NULL, and gets `context`.
struct jamb_model *jamb_model_open(const char *path,
                                   const char *options,
                                   jamb_progress progress,
                                   void *context,
                                   struct jamb_error **error);

// As `jamb_model_open`, from the content of a file. It copies the data.
struct jamb_model *jamb_model_from_bytes(const uint8_t *data,
                                         size_t size,
                                         const char *options,
                                         jamb_progress progress,
                                         void *context,
                                         struct jamb_error **error);

// How many elements it has. They have the indices from 0 on.
size_t jamb_model_count(const struct jamb_model *model);

// One output, by a name such as "glb", "ifc", "schedule.json" or "plans.pdf".
struct jamb_bytes *jamb_model_write(const struct jamb_model *model,
                                    const char *output,
                                    const char *options,
                                    struct jamb_error **error);

// Replaces a file by an output, whole or not at all. If `output` is NULL, the ending of `path` names it. Only
// a model's own IFC may replace its input.
bool jamb_model_save(const struct jamb_model *model,
                     const char *path,
                     const char *output,
                     const char *options,
                     struct jamb_error **error);

// Frees a model, with its elements and their quantities. Its meshes, symbols and bytes stay valid.
void jamb_model_free(struct jamb_model *model);

// The plan symbol of an element, in the x and y of the world.
struct jamb_symbol *jamb_element_plan(const struct jamb_model *model,
                                      size_t index,
                                      struct jamb_error **error);

// The elevation of an element, in its own x and z. Opening triangles point to the latch.
struct jamb_symbol *jamb_element_elevation(const struct jamb_model *model,
                                           size_t index,
                                           struct jamb_error **error);

// How many segments it has.
size_t jamb_symbol_segment_count(const struct jamb_symbol *symbol);

// The segment with this index, or NULL if there is none.
const struct jamb_segment *jamb_symbol_segment(const struct jamb_symbol *symbol, size_t index);

// Frees a symbol.
void jamb_symbol_free(struct jamb_symbol *symbol);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* JAMB_H */
