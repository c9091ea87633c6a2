// Builds a door from its keys by P/Invoke, and writes it as IFC.
//
//   cargo build --release -p jamb-c
//   mcs c/examples/Doors.cs -out:Doors.exe
//   LD_LIBRARY_PATH=target/release mono Doors.exe door.ifc

using System;
using System.IO;
using System.Runtime.InteropServices;

sealed class JambException : Exception {
  /// The key or the option that is at fault, or null.
  public readonly string Key;

  public JambException(string message, string key) : base(message) {
    Key = key;
  }
}

/// A handle that frees itself.
abstract class Handle : SafeHandle {
  protected Handle() : base(IntPtr.Zero, true) {}

  public override bool IsInvalid {
    get { return handle == IntPtr.Zero; }
  }
}

sealed class Model : Handle {
  protected override bool ReleaseHandle() {
    Native.jamb_model_free(handle);
    return true;
  }
}

sealed class Mesh : Handle {
  protected override bool ReleaseHandle() {
    Native.jamb_mesh_free(handle);
    return true;
  }
}

sealed class Bytes : Handle {
  protected override bool ReleaseHandle() {
    Native.jamb_bytes_free(handle);
    return true;
  }
}

// A struct need only declare the fields that it starts with.
[StructLayout(LayoutKind.Sequential)]
struct Part {
  public IntPtr Role;
  public IntPtr Material;
  public uint FirstTriangle;
  public uint TriangleCount;
  public int Joint;
}

[StructLayout(LayoutKind.Sequential)]
struct Quantity {
  public double Value;
  public IntPtr Basis;
}

static class Native {
  const string Library = "jamb_c";
  const UnmanagedType Utf8 = UnmanagedType.LPUTF8Str;

  [DllImport(Library)] public static extern Model jamb_model_from_keys([MarshalAs(Utf8)] string keys, [MarshalAs(Utf8)] string options, ref IntPtr error);
  [DllImport(Library)] public static extern Bytes jamb_model_write(Model model, [MarshalAs(Utf8)] string output, [MarshalAs(Utf8)] string options, ref IntPtr error);
  [DllImport(Library)] public static extern void jamb_model_free(IntPtr model);
  [DllImport(Library)] public static extern IntPtr jamb_element_quantity(Model model, UIntPtr index, [MarshalAs(Utf8)] string name, ref IntPtr error);
  [DllImport(Library)] public static extern Mesh jamb_element_mesh(Model model, UIntPtr index, double open, ref IntPtr error);
  [DllImport(Library)] public static extern UIntPtr jamb_mesh_vertex_count(Mesh mesh);
  [DllImport(Library)] public static extern IntPtr jamb_mesh_positions(Mesh mesh);
  [DllImport(Library)] public static extern UIntPtr jamb_mesh_part_count(Mesh mesh);
  [DllImport(Library)] public static extern IntPtr jamb_mesh_part(Mesh mesh, UIntPtr index);
  [DllImport(Library)] public static extern void jamb_mesh_free(IntPtr mesh);
  [DllImport(Library)] public static extern IntPtr jamb_bytes_data(Bytes bytes);
  [DllImport(Library)] public static extern UIntPtr jamb_bytes_size(Bytes bytes);
  [DllImport(Library)] public static extern void jamb_bytes_free(IntPtr bytes);
  [DllImport(Library)] static extern IntPtr jamb_error_message(IntPtr error);
  [DllImport(Library)] static extern IntPtr jamb_error_key(IntPtr error);
  [DllImport(Library)] static extern void jamb_error_free(IntPtr error);

  public delegate T Call<T>(ref IntPtr error);

  /// Makes a call, and throws its error if it has one.
  public static T Checked<T>(Call<T> call) {
    IntPtr error = IntPtr.Zero;
    T result = call(ref error);
    if (error == IntPtr.Zero) return result;
    var exception = new JambException(Text(jamb_error_message(error)), Text(jamb_error_key(error)));
    jamb_error_free(error);
    throw exception;
  }

  /// A text that the library owns, so it is copied and not freed.
  public static string Text(IntPtr text) {
    return text == IntPtr.Zero ? null : Marshal.PtrToStringUTF8(text);
  }
}

static class Doors {
  static Model Build(string keys) {
    return Native.Checked((ref IntPtr error) => Native.jamb_model_from_keys(keys, null, ref error));
  }

  static void PrintMesh(Model door) {
    using (Mesh mesh = Native.Checked((ref IntPtr error) => Native.jamb_element_mesh(door, UIntPtr.Zero, 0.0, ref error))) {
      var positions = new float[3 * (int)Native.jamb_mesh_vertex_count(mesh)];
      Marshal.Copy(Native.jamb_mesh_positions(mesh), positions, 0, positions.Length);
      Console.WriteLine("{0} vertices", positions.Length / 3);
      for (uint index = 0; index < (uint)Native.jamb_mesh_part_count(mesh); index++) {
        Part part = Marshal.PtrToStructure<Part>(Native.jamb_mesh_part(mesh, (UIntPtr)index));
        Console.WriteLine("{0}: {1} triangles of {2}", Native.Text(part.Role), part.TriangleCount, Native.Text(part.Material));
      }
    }
  }

  static void Write(Model door, string output, string path) {
    using (Bytes bytes = Native.Checked((ref IntPtr error) => Native.jamb_model_write(door, output, null, ref error))) {
      var content = new byte[(int)Native.jamb_bytes_size(bytes)];
      Marshal.Copy(Native.jamb_bytes_data(bytes), content, 0, content.Length);
      File.WriteAllBytes(path, content);
    }
  }

  static void Main(string[] arguments) {
    using (Model door = Build(@"{""Operation"": ""SINGLE_SWING_LEFT"", ""Width"": 900, ""LiningThickness"": 50, ""Material"": ""Lärche""}")) {
      PrintMesh(door);
      IntPtr found = Native.Checked((ref IntPtr error) => Native.jamb_element_quantity(door, UIntPtr.Zero, "clear_width", ref error));
      Quantity width = Marshal.PtrToStructure<Quantity>(found);
      Console.WriteLine("{0:F0} mm clear, {1}", width.Value * 1000, Native.Text(width.Basis));
      Write(door, "ifc", arguments[0]);
    }
    try {
      Build(@"{""Operation"": ""SINGLE_SWING_LEFT"", ""LiningThickness"": 480}");
    } catch (JambException exception) {
      Console.WriteLine("{0} is at fault: {1}", exception.Key, exception.Message);
    }
  }
}
