using System.Numerics;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace ActorCluster.Formats;

/// <summary>HDF5, and MATLAB 7.3, which is HDF5 with its axes reversed and its cells as references.</summary>
internal sealed class Hdf5Format : IFileFormat
{
    private static ReadOnlySpan<byte> Magic => [0x89, (byte)'H', (byte)'D', (byte)'F', 13, 10, 26, 10];

    public bool Recognizes(ReadOnlySpan<byte> head, Stream content) => head.IndexOf(Magic) is 0 or 512 or 1024 or 2048;

    public IEnumerable<Grid> Read(Stream content, InputOptions options) =>
        BadFileException.InLibrary("HDF5 structure", Grids(content, options));

    private static IEnumerable<Grid> Grids(Stream content, InputOptions options)
    {
        bool matlab = InputFile.Head(content, new byte[6]).SequenceEqual("MATLAB"u8);

        // The library reads its structures a few bytes at a time.
        using var file = H5File.Open(new BufferedStream(content), leaveOpen: true);
        var walk = new Walk(file, matlab);
        walk.Visit(file, "", "", 0);
        var arrays = walk.Toolboxes.Explain(walk.Arrays);
        foreach (var grid in Variables.Read(matlab ? "MAT 7.3" : "HDF5", arrays, options, stackLast: matlab))
        {
            yield return grid;
        }
    }

    private sealed class Walk(NativeFile file, bool matlab)
    {
        private int visited;

        public List<StoredArray> Arrays { get; } = [];

        public Toolboxes Toolboxes { get; } = new();

        public void Visit(IH5Object found, string path, string part, int depth)
        {
            Variables.CheckCount(++visited);
            if (found is IH5Group sparse && matlab && sparse.AttributeExists("MATLAB_sparse"))
            {
                double[] Vector(string name) => sparse.LinkExists(name) ? ReadAll(sparse.Dataset(name)) : [];
                long rows = sparse.Attribute("MATLAB_sparse").Read<long[]>()[0], columns = Size(sparse.Dataset("jc")) - 1;
                var array = StoredArray.Sparse(
                    path, rows, columns, () => StoredArray.ByColumn(Vector("jc"), Vector("ir"), Vector("data")));
                Arrays.Add(array with { Part = part });
            }
            else if (found is IH5Group group)
            {
                InputLimits.CheckNesting(depth);
                foreach (var child in group.Children().Where(child => !matlab || !child.Name.StartsWith('#')))
                {
                    Visit(child, path.Length == 0 ? child.Name : $"{path}{(matlab ? '.' : '/')}{child.Name}", part, depth + 1);
                }
            }
            else if (found is IH5Dataset { Type.Class: H5DataTypeClass.Reference } cells && matlab)
            {
                InputLimits.CheckNesting(depth);
                Variables.CheckCount((int)Math.Min(Size(cells), int.MaxValue));
                var references = cells.Read<NativeObjectReference1[]>();
                foreach (var (index, reference) in references.Index())
                {
                    Visit(file.Get(reference), path,
                        references.Length > 1 ? Wording.Join(part, $"{index + 1}") : part, depth + 1);
                }
            }
            else if (found is IH5Dataset dataset && IsNumeric(dataset))
            {
                long[] stored = matlab && dataset.AttributeExists("MATLAB_empty") ? [0] : Shape(dataset);
                Arrays.Add(new StoredArray(path, stored, matlab, () => Slabs(dataset)) { Part = part });
            }
            else if (found is IH5Dataset { Type: { Class: H5DataTypeClass.FixedPoint, Size: 2 } } text && Toolboxes.Wants(path)
                && Size(text) <= Toolboxes.LongestName)
            {
                Toolboxes.Add(path, string.Concat(ReadAll(text).Select(letter => (char)letter)));
            }
        }

        private static long[] Shape(IH5Dataset dataset) => Array.ConvertAll(dataset.Space.Dimensions, length => (long)length);

        private static long Size(IH5Dataset dataset) => StoredArray.Size(Shape(dataset));

        private static double[] ReadAll(IH5Dataset dataset)
        {
            InputLimits.CheckTableValues(Size(dataset));
            var values = new double[Size(dataset)];
            Slabs(dataset)(0, 0, (int)Shape(dataset)[0], values);
            return values;
        }

        private static SlabReader Slabs(IH5Dataset dataset)
        {
            InputLimits.CheckFileBytes(Size(dataset) * dataset.Type.Size);
            var type = dataset.Type.Class == H5DataTypeClass.Enumerated ? dataset.Type.Enumeration.BaseType : dataset.Type;
            bool signed = type.Class == H5DataTypeClass.FixedPoint && type.FixedPoint.IsSigned;
            return (type.Class == H5DataTypeClass.FloatingPoint, type.Size) switch
            {
                (true, 2) => Slabs<Half>(dataset),
                (true, 4) => Slabs<float>(dataset),
                (true, 8) => Slabs<double>(dataset),
                (false, 1) => signed ? Slabs<sbyte>(dataset) : Slabs<byte>(dataset),
                (false, 2) => signed ? Slabs<short>(dataset) : Slabs<ushort>(dataset),
                (false, 4) => signed ? Slabs<int>(dataset) : Slabs<uint>(dataset),
                (false, 8) => signed ? Slabs<long>(dataset) : Slabs<ulong>(dataset),
                _ => throw new BadFileException($"its numbers of {type.Size} bytes are not read. Save them as float64."),
            };
        }

        private static SlabReader Slabs<T>(IH5Dataset dataset)
            where T : struct, INumberBase<T> => (axis, first, count, values) =>
        {
            ulong[] blocks = [.. dataset.Space.Dimensions], starts = new ulong[blocks.Length];
            (starts[axis], blocks[axis]) = ((ulong)first, (ulong)count);
            var numbers = dataset.Read<T[]>(new HyperslabSelection(blocks.Length, starts, blocks),
                memoryDims: [(ulong)values.Length]);
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = double.CreateTruncating(numbers[i]);
            }
        };

        // MATLAB stores its text and its objects as integers too.
        private bool IsNumeric(IH5Dataset dataset) =>
            dataset.Type.Class is H5DataTypeClass.FloatingPoint or H5DataTypeClass.FixedPoint or H5DataTypeClass.Enumerated
            && !(matlab && (dataset.AttributeExists("MATLAB_object_decode")
                || (dataset.AttributeExists("MATLAB_class") && dataset.Attribute("MATLAB_class").Read<string>() == "char")));
    }
}
