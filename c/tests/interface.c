// Every function, with good and with bad arguments. Its argument is a copy of the sample house.

#include <assert.h>
#include <jamb.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static jamb_error *error;

// The last call failed with this key, or none, and its message has this text.
static void failed(bool has_result, const char *key, const char *text) {
  const char *own = jamb_error_key(error);
  if (has_result || !strstr(jamb_error_message(error), text) || (key ? !own || strcmp(own, key) : own != NULL)) {
    fprintf(stderr, "\"%s\" is not \"%s\"\n", jamb_error_message(error), text);
    assert(false);
  }
  jamb_error_free(error);
  error = NULL;
}

static void count_steps(void *steps, size_t done, size_t count) {
  assert(done <= count);
  ++*(size_t *)steps;
}

static void bad_arguments_are_errors(void) {
  failed(jamb_model_from_keys(NULL, NULL, &error), NULL, "keys is NULL");
  failed(jamb_model_from_keys("\xff", NULL, &error), NULL, "not UTF-8");
  failed(jamb_model_from_keys("{", NULL, &error), NULL, "no JSON object");
  failed(jamb_model_from_keys("7", NULL, &error), NULL, "no JSON object");
  failed(jamb_model_from_keys("{\"Kind\": \"door\", \"Width\": \"wide\"}", NULL, &error), "OverallWidth", "no length");
  failed(jamb_model_from_keys("[{\"Kind\": \"door\"}, {\"Widht\": 1}]", NULL, &error), "Widht", "entry 2");
  failed(jamb_model_from_keys("{\"Kind\": \"door\"}", "{\"ug\": 101}", &error), "ug", "from 0 to 100");
  failed(jamb_model_open("absent.ifc", NULL, NULL, NULL, &error), NULL, "absent.ifc: cannot be read");
  failed(jamb_model_from_bytes(NULL, 1, NULL, NULL, NULL, &error), NULL, "data is NULL");
  failed(jamb_model_write(NULL, "glb", NULL, &error), NULL, "model is NULL");
  failed(jamb_element_plan(NULL, 0, &error), NULL, "model is NULL");
  assert(!jamb_model_from_keys(NULL, NULL, NULL) && !jamb_model_count(NULL) && !jamb_mesh_part(NULL, 0));
  jamb_model_free(NULL);
}

static void a_door_has_its_worked_figures(void) {
  const char *keys = "{\"Operation\": \"SINGLE_SWING_LEFT\", \"Width\": 900, \"Height\": 2100, \"LiningThickness\": 50, \"X\": 2000}";
  jamb_model *door = jamb_model_from_keys(keys, NULL, &error);
  assert(fabs(jamb_element_quantity(door, 0, "clear_width", &error)->value - 0.76) < 1e-9);
  assert(isnan(jamb_element_quantity(door, 0, "u_value_calculated", &error)->value));
  failed(jamb_element_quantity(door, 0, "weight", &error), NULL, "there are width");
  failed(jamb_model_element(door, 1, &error), NULL, "the model has 1");
  failed(jamb_element_mesh(door, 0, NAN, &error), "open", "from 0 to 1");
  failed(jamb_model_write(door, "gbl", NULL, &error), "format", "glb");
  failed(jamb_model_write(door, "glb", "{\"opened\": 1}", &error), "opened", "not known");

  jamb_mesh *mesh = jamb_element_mesh(door, 0, 1.0, &error);
  jamb_symbol *elevation = jamb_element_elevation(door, 0, &error);
  jamb_model_free(door);
  const jamb_part *leaf = jamb_mesh_part(mesh, 1);
  const jamb_joint *hinge = jamb_mesh_joint(mesh, (size_t)leaf->joint);
  assert(!strcmp(leaf->role, "leaf") && jamb_mesh_joint_count(mesh) == 1 && hinge->parent == -1);
  assert(fabs(hinge->point[0] - 2.05) < 1e-9 && fabs(fabs(hinge->angle) - acos(0)) < 1e-9);
  double farthest = 0;
  for (size_t corner = 0; corner < 3 * jamb_mesh_triangle_count(mesh); corner++) {
    size_t vertex = jamb_mesh_triangles(mesh)[corner];
    const float *normal = jamb_mesh_normals(mesh) + 3 * vertex;
    assert(vertex < jamb_mesh_vertex_count(mesh) && fabs(hypot(hypot(normal[0], normal[1]), normal[2]) - 1) < 1e-5);
    farthest = fmax(farthest, jamb_mesh_origin(mesh)[1] + jamb_mesh_positions(mesh)[3 * vertex + 1]);
  }
  assert(fabs(farthest - 0.9) < 1e-5);
  size_t triangles = jamb_mesh_triangle_count(mesh);
  const float *uv = jamb_mesh_add_uv(mesh);
  double longest = 0;
  for (size_t vertex = 0; vertex < jamb_mesh_vertex_count(mesh); vertex++) longest = fmax(longest, fabs(uv[2 * vertex]));
  assert(fabs(longest - 2.1) < 0.1 && jamb_mesh_triangle_count(mesh) == triangles && !jamb_mesh_add_uv(NULL));
  assert(jamb_symbol_segment(elevation, 0) && !jamb_symbol_segment(elevation, jamb_symbol_segment_count(elevation)));
  jamb_symbol_free(elevation);
  jamb_mesh_free(mesh);
}

static void a_body_has_joints_and_keys(const jamb_model *house) {
  size_t body = 0;
  while (strcmp(jamb_model_element(house, body, &error)->source, "map")) body++;
  jamb_mesh *mesh = jamb_element_mesh(house, body, 0.0, &error);
  size_t moving = 0;
  for (size_t index = 0; index < jamb_mesh_part_count(mesh); index++) moving += jamb_mesh_part(mesh, index)->joint == 0;
  assert(moving > 0 && jamb_mesh_joint_count(mesh) == 1);
  jamb_mesh_free(mesh);

  jamb_bytes *keys = jamb_element_keys(house, body, "{\"Width\": 1010}", &error);
  jamb_model *wider = jamb_model_from_keys((const char *)jamb_bytes_data(keys), NULL, &error);
  jamb_bytes *row = jamb_element_row(wider, 0, &error);
  assert(strstr((const char *)jamb_bytes_data(row), "\"width\":1.01,"));
  jamb_bytes_free(row);
  jamb_model_free(wider);
  jamb_bytes_free(keys);
}

static void a_model_is_written_and_read(const char *path) {
  size_t steps = 0;
  jamb_model *house = jamb_model_open(path, "{\"symbols\": \"generated\"}", count_steps, &steps, &error);
  assert(steps == 25 && jamb_model_count(house) == 25);
  a_body_has_joints_and_keys(house);
  failed(jamb_model_save(house, path, "glb", NULL, &error), NULL, "would replace the input");
  failed(jamb_model_write(house, "plan.svg", NULL, &error), "storey", "Upper floor");
  const char *outputs[] = {"step", "schedule.xlsx", "cutlist.csv", "findings.bcf", "report.html", "plans.pdf", "elevations.dxf", "entries.toml"};
  for (size_t index = 0; index < sizeof outputs / sizeof *outputs; index++) {
    jamb_bytes *bytes = jamb_model_write(house, outputs[index], NULL, &error);
    assert(jamb_bytes_size(bytes) > 100);
    jamb_bytes_free(bytes);
  }
  jamb_bytes *ifc = jamb_model_write(house, "ifc", NULL, &error);
  jamb_model *again = jamb_model_from_bytes(jamb_bytes_data(ifc), jamb_bytes_size(ifc), NULL, NULL, NULL, &error);
  jamb_bytes_free(ifc);
  assert(!strcmp(jamb_model_element(again, 24, &error)->global_id, jamb_model_element(house, 24, &error)->global_id));
  jamb_model_free(again);
  jamb_model_free(house);
}

int main(int count, char **arguments) {
  assert(count == 2 && strchr(jamb_version(), '.'));
  bad_arguments_are_errors();
  a_door_has_its_worked_figures();
  a_model_is_written_and_read(arguments[1]);
  assert(!error);
  return 0;
}
