using System.Globalization;
using System.Text;
using PureHDF;

namespace ActorCluster.Formats.Tests;

/// <summary>The ways in which one matrix can be saved.</summary>
internal static class MatrixForms
{
    private static readonly MatWriter Little = new(), Big = new('>');

    /// <summary>Forms that this project parses itself, and that hold any number.</summary>
    public static Dictionary<string, Func<double[,], byte[]>> Own { get; } = new()
    {
        ["csv"] = m => Utf8(m.Text()),
        ["tabs, leading and trailing"] = m => Lines(m, row => $"\t{string.Join('\t', row)}\t"),
        ["aligned with spaces"] = m =>
            Lines(m, row => string.Concat(row.Select(value => value.ToString("e18", CultureInfo.InvariantCulture).PadLeft(28)))),
        ["separator stated"] = m => Utf8("sep=;\n" + m.Text(";")),
        ["commas and spaces"] = m => Utf8(m.Text(", ")),
        ["bars, old Mac line ends"] = m => Utf8(m.Text("|").Replace('\n', '\r')),
        ["semicolons, decimal commas"] = m => Utf8(m.Text(";").Replace('.', ',').Replace("\n", "\r\n")),
        ["spaces, decimal commas"] = m => Utf8(m.Text(" ").Replace('.', ',')),
        ["quoted decimal commas"] = m =>
            Lines(m, row => string.Join(',', row.Select(value => $"\"{value}\"".Replace('.', ',')))),
        ["true minus signs"] = m => Utf8(m.Text().Replace("-0", "\u22120")),
        ["comments and empty lines"] = m => Utf8("# made by: a, b\n% more\n\n" + m.Text(" ").Replace("\n", "\n\n") + "# end"),
        ["title and empty rows"] = m => Utf8($"Subject 12, visit 2\n\n{Labelled(m)}{new string(',', Size(m))}\n"),
        ["UTF-8 with a mark"] = m => [0xEF, 0xBB, 0xBF, .. Utf8(Labelled(m))],
        ["UTF-16"] = m => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(m.Text("\t"))],
        ["UTF-16, big-endian"] = m => [0xFE, 0xFF, .. Encoding.BigEndianUnicode.GetBytes(m.Text())],
        ["Windows-1252"] = m => Encoding.Latin1.GetBytes(Labelled(m)),
        ["header only"] = m => Utf8(m.Text(",", Names(m))),
        ["header in a comment"] = m => Utf8(m.Text("\t", [.. Names(m).Select((_, index) => $"#{10 * (index + 1)}")])),
        ["row names only"] = m => Utf8(Labelled(m)[(Labelled(m).IndexOf('\n') + 1)..]),
        ["pandas"] = m => Utf8(Labelled(m, index => $"{index}")),
        ["pandas, no index"] = m => Utf8(m.Text(",", [.. Enumerable.Range(0, Size(m)).Select(index => $"{index}")])),
        ["atlas numbers"] = m => Utf8("roi" + Labelled(m, index => $"{1001 + (3 * index)}")),
        ["R's write.table"] = m => Utf8(Labelled(m, index => $"\"V{index + 1}\"")[1..].Replace(',', ' ')),
        ["upper triangle"] = m => Utf8(m.Map((a, b, value) => b < a ? 0 : value).Text()),
        ["lower triangle, empty above"] = m =>
            Utf8(m.Map((a, b, value) => b > a ? double.NaN : value).Text().Replace("NaN", "")),
        ["upper triangle, empty diagonal"] = m =>
            Utf8(m.Map((a, b, value) => b <= a ? double.NaN : value).Text().Replace("NaN", "")),
        ["ragged lower triangle"] = m =>
            Utf8(string.Concat(m.Rows().Select((row, index) => string.Join(' ', row[..(index + 1)]) + "\n"))),
        ["ragged upper triangle"] = m =>
            Utf8(string.Concat(m.Rows().Select((row, index) => string.Join(' ', row[index..]) + "\n"))),
        ["edge list"] = m => Edges(m, "", (a, b, value) => a > b && value != 0 ? $"{a} {b} {value}\n" : ""),
        ["named edges, both ways"] = m => Edges(m, "from,to,r\n", (a, b, value) => $"area {a},area {b},{value}\n"),
        ["edges with several measures"] = m =>
            Utf8("source\ttarget\tlength\tWeight\n" + m.Edges((a, b, value) => $"{a}\t{b}\t{a + 0.5}\t{value}")),
        ["NetworkX"] = m => Utf8(GraphForms.NetworkX(m)),
        ["GraphML"] = m => Utf8(GraphForms.GraphMl(m, withLength: true)),
        ["Matrix Market"] = m => Utf8(GraphForms.MatrixMarket(m)),
        ["Matrix Market, dense"] = m => Utf8(GraphForms.DenseMatrixMarket(m)),
        ["Pajek"] = m => Utf8(GraphForms.Pajek(m)),
        ["AFNI"] = m => Utf8(GraphForms.Netcc(("CC", m))),
        ["GIFTI"] = m => Utf8(GraphForms.Gifti(m)),
        ["GIFTI, text"] = m => Utf8(GraphForms.Gifti(m, "ASCII")),
        ["GIFTI, big-endian, by column"] = m => Utf8(GraphForms.Gifti(m, "Base64Binary", columnMajor: true)),
        ["CONN"] = m => GraphForms.Conn(m),
        ["gzip"] = m => Writers.Gzip(Utf8(m.Text())),
        ["NPY"] = m => Writers.Npy(m),
        ["NPY, big-endian, Fortran"] = m => Writers.Npy(">f8", [1, Size(m), Size(m)], m.Flat(), fortran: true),
        ["NPY in gzip"] = m => Writers.Gzip(Writers.Npy(m)),
        ["NPZ"] = m => Writers.Zip(("tr.npy", Writers.Npy("<f8", [1], [2])), ("r.npy", Writers.Npy(m))),
        ["NPZ, sparse"] = Writers.SparseNpz,
        ["MAT 4"] = m => Writers.Mat4(m),
        ["MAT 4, big-endian, sparse"] = m => Writers.Mat4(m, '>', sparse: true),
        ["MAT 5"] = m => Little.File(Little.Text("atlas", "AAL"), Little.Dense("R", m)),
        ["MAT 5, big-endian, sparse"] = m => Big.File(Big.Sparse("R", m)),
        ["MAT 5, struct in a cell"] = m =>
            Little.File(Little.Cells("c", 1, Little.Struct("", ("id", Little.Text("", "s1")), ("R", Little.Dense("", m))))),
        ["MAT 7"] = m => Little.File(Little.Packed(Little.Dense("xyz", Sample.Series(1, Size(m), 3))),
            Little.Packed(Little.Dense("matrix", m))),
        ["CIFTI"] = m => Writers.Cifti(m, [.. Enumerable.Range(0, Size(m)).Select(index => $"P{index}")], series: false),
        ["CIFTI, big-endian"] = m =>
            Writers.Cifti(m, [.. Enumerable.Range(0, Size(m)).Select(index => $"P{index}")], series: false, '>'),
    };

    public static Dictionary<string, Func<double[,], byte[]>> All { get; } = new(Own)
    {
        ["HDF5"] = m => Writers.Hdf5(new H5File { ["sub"] = new H5Group { ["r"] = m, ["tr"] = 2.0 } }),
        ["MAT 7.3"] = m => Writers.Mat73(new H5File { ["R"] = m }),
        ["xlsx"] = m => Writers.Workbook(("Notes", "Made by us"), ("Matrix", $"A title\n\n{Labelled(m)}")),
    };

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static string Labelled(double[,] matrix, Func<int, string> name = null)
    {
        string[] names = name is null ? Names(matrix) : [.. Enumerable.Range(0, Size(matrix)).Select(name)];
        return $",{string.Join(',', names)}\n"
            + string.Concat(matrix.Rows().Select((row, index) => $"{names[index]},{string.Join(',', row)}\n"));
    }

    private static int Size(double[,] matrix) => matrix.GetLength(0);

    private static string[] Names(double[,] matrix) =>
        [.. Enumerable.Range(1, Size(matrix)).Select(number => $"Précunéus {number}")];

    private static byte[] Lines(double[,] matrix, Func<double[], string> line) =>
        Utf8(string.Join('\n', matrix.Rows().Select(line)));

    private static byte[] Edges(double[,] matrix, string header, Func<int, int, double, string> line) =>
        Utf8(header + string.Concat(matrix.Flat().Select((value, i) => line(i / Size(matrix), i % Size(matrix), value))));
}
