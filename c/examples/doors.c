// Builds a door from its keys, and lists the doors and windows of a model.
//
//   cargo build --release -p jamb-c
//   cc c/examples/doors.c -Ic/include -Ltarget/release -ljamb_c -lm -o doors
//   LD_LIBRARY_PATH=target/release ./doors examples/house.ifc door.glb

#include <jamb.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static jamb_error *error;

// Ends the program if the last call has failed.
static void check(void) {
  if (error) {
    fprintf(stderr, "%s\n", jamb_error_message(error));
    jamb_error_free(error);
    exit(1);
  }
}

static void print_parts(const jamb_model *model, size_t element) {
  jamb_mesh *mesh = jamb_element_mesh(model, element, 0.0, &error);
  check();
  printf("%zu vertices, %zu triangles\n", jamb_mesh_vertex_count(mesh), jamb_mesh_triangle_count(mesh));
  for (size_t index = 0; index < jamb_mesh_part_count(mesh); index++) {
    const jamb_part *part = jamb_mesh_part(mesh, index);
    printf("%s: %u triangles", part->role, part->triangle_count);
    if (part->joint >= 0) {
      const jamb_joint *joint = jamb_mesh_joint(mesh, (size_t)part->joint);
      printf(", on a %s at x = %.3f", joint->kind, joint->point[0]);
    }
    printf("\n");
  }
  jamb_mesh_free(mesh);
}

static void print_swings(const jamb_model *model, size_t element) {
  jamb_symbol *plan = jamb_element_plan(model, element, &error);
  check();
  for (size_t index = 0; index < jamb_symbol_segment_count(plan); index++) {
    const jamb_segment *segment = jamb_symbol_segment(plan, index);
    if (segment->sweep != 0.0) {
      double radius = hypot(segment->start[0] - segment->centre[0], segment->start[1] - segment->centre[1]);
      printf("%s: an arc with a radius of %.3f\n", segment->pen, radius);
    }
  }
  jamb_symbol_free(plan);
}

static void print_clear_widths(const jamb_model *model) {
  for (size_t index = 0; index < jamb_model_count(model); index++) {
    const jamb_element *element = jamb_model_element(model, index, &error);
    check();
    const jamb_quantity *width = jamb_element_quantity(model, index, "clear_width", &error);
    check();
    const char *mark = element->mark ? element->mark : element->global_id;
    if (width->basis) {
      printf("%s: %.3f m clear, %s\n", mark, width->value, width->basis);
    } else {
      printf("%s: no clear width, because %s\n", mark, width->reason);
    }
  }
}

int main(int count, char **arguments) {
  if (count != 3) {
    fprintf(stderr, "usage: doors MODEL OUTPUT\n");
    return 2;
  }
  const char *keys = "{\"Operation\": \"SINGLE_SWING_LEFT\", \"Width\": 900, \"Height\": \"2.1 m\", \"LiningThickness\": 50}";
  jamb_model *door = jamb_model_from_keys(keys, NULL, &error);
  check();
  print_parts(door, 0);
  print_swings(door, 0);
  jamb_model_save(door, arguments[2], NULL, "{\"open\": 0.5}", &error);
  check();
  jamb_model_free(door);

  jamb_model *model = jamb_model_open(arguments[1], NULL, NULL, NULL, &error);
  check();
  print_clear_widths(model);
  jamb_bytes *schedule = jamb_model_write(model, "schedule.csv", NULL, &error);
  check();
  printf("the schedule has %zu bytes\n", jamb_bytes_size(schedule));
  jamb_bytes_free(schedule);
  jamb_model_free(model);
  return 0;
}
