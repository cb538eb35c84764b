using System.IO.Compression;

namespace ActorCluster.Formats.Tests;

/// <summary>The formats of graph tools and pipelines that declare their regions.</summary>
internal static class GraphForms
{
    public static string[] Names(int regions) =>
        [.. Enumerable.Range(0, regions).Select(index => $"{"LR"[index % 2]}_area_{index / 2}")];

    public static IEnumerable<(int A, int B, double Value)> Pairs(this double[,] matrix) =>
        matrix.Rows().SelectMany((row, a) => row.Select((value, b) => (a, b, value)).Skip(a + 1));

    public static string Edges(this double[,] matrix, Func<int, int, double, string> line) =>
        string.Concat(matrix.Pairs().Where(pair => pair.Value != 0).Select(pair => line(pair.A, pair.B, pair.Value) + "\n"));

    public static string GraphMl(double[,] matrix, string attribute = "weight", bool withLength = false) =>
        "<?xml version='1.0' encoding='utf-8'?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
        + $"<key id=\"d0\" for=\"node\" attr.name=\"dn_name\" attr.type=\"string\"/>\n<key id=\"d1\" for=\"edge\" "
        + $"attr.name=\"{attribute}\"/>\n"
        + (withLength ? "<key id=\"d2\" for=\"edge\" attr.name=\"length\"><default>7</default></key>\n" : "")
        + "<graph edgedefault=\"undirected\">\n"
        + string.Concat(
        Names(matrix.GetLength(0)).Select((name, at) => $"<node id=\"n{at}\"><data key=\"d0\">{name}</data></node>\n"))
        + matrix.Edges((a, b, value) => $"<edge source=\"n{b}\" target=\"n{a}\"><data key=\"d1\">{value}</data></edge>")
        + "</graph></graphml>\n";

    public static string MatrixMarket(double[,] matrix) =>
        $"%%MatrixMarket matrix coordinate real symmetric\n%\n{matrix.GetLength(0)} {matrix.GetLength(0)} "
        + $"{matrix.Pairs().Count(pair => pair.Value != 0)}\n{matrix.Edges((a, b, value) => $"{b + 1} {a + 1} {value}")}";

    public static string DenseMatrixMarket(double[,] matrix) =>
        $"%%MatrixMarket matrix array real symmetric\n{matrix.GetLength(0)} {matrix.GetLength(0)}\n"
        + string.Join('\n', matrix.Rows().SelectMany((row, at) => row.Skip(at)));

    public static string Pajek(double[,] matrix) => $"*Vertices {matrix.GetLength(0)}\n"
        + string.Concat(
        Names(matrix.GetLength(0)).Select((name, at) => $"{at + 1} \"{name.Replace('_', ' ')}\" 0.0 0.0 ellipse\n"))
        + $"*Edges\n{matrix.Edges((a, b, value) => $"{a + 1} {b + 1} {value}")}";

    public static string NetworkX(double[,] matrix) =>
        matrix.Edges((a, b, value) => $"{a} {b} {{'kind': 'x', 'weight': {(a % 2 == 0 ? $"np.float64({value})" : value)}}}");

    public static string Netcc(params (string Name, double[,] Matrix)[] matrices)
    {
        int regions = matrices[0].Matrix.GetLength(0);
        return $"# {regions}  # Number of network ROIs\n# {matrices.Length}  # Number of netcc matrices\n# WITH_ROI_LABELS\n"
            + $"{string.Join(" \t  ", Names(regions))}\n{string.Join(" \t  ", Enumerable.Range(1, regions))}\n"
            + string.Concat(matrices.Select(one => $"# {one.Name}\n{one.Matrix.Text("\t  ")}"));
    }

    public static string Gifti(double[,] table, string encoding = "GZipBase64Binary", string intent = "SHAPE",
        bool columnMajor = false)
    {
        byte[] bytes = Writers.Numbers(columnMajor ? ">f8" : "<f8", (columnMajor ? table.Transposed() : table).Flat());
        string data = encoding == "ASCII" ? table.Text(" ") : Convert.ToBase64String(
            encoding == "Base64Binary"
                ? bytes : Writers.Packed(bytes, stream => new ZLibStream(stream, CompressionLevel.Optimal)));
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!DOCTYPE GIFTI SYSTEM \"gifti.dtd\">\n<GIFTI "
            + "Version=\"1.0\"><MetaData/>"
            + $"<DataArray Intent=\"NIFTI_INTENT_{intent}\" DataType=\"NIFTI_TYPE_FLOAT64\" Dimensionality=\"2\" "
            + $"Encoding=\"{encoding}\" "
            + $"ArrayIndexingOrder=\"{(columnMajor ? "Column" : "Row")}MajorOrder\" "
            + $"Endian=\"{(columnMajor ? "Big" : "Little")}Endian\" "
            + $"Dim0=\"{table.GetLength(0)}\" Dim1=\"{table.GetLength(1)}\"><MetaData/><Data>{data}</Data></DataArray></GIFTI>";
    }

    /// <summary>CONN's first-level results, with two more targets than sources.</summary>
    public static byte[] Conn(params double[][,] matrices)
    {
        var (mat, regions) = (new MatWriter(), matrices[0].GetLength(0));
        var wide = Array.ConvertAll(matrices,
            matrix => Sample.Table(regions, regions + 2, (a, b) => b >= regions ? 0.01 * (a + b) : a == b
                ? double.NaN : matrix[a, b]));
        return mat.File(mat.Stack("Z", wide), mat.Dense("SE", Sample.Series(1, 5, regions + 2)),
            mat.Texts("names", Names(regions)),
            mat.Texts("names2", [.. Names(regions), "Grey Matter", "CSF"]));
    }

    public static byte[] Texts(this MatWriter mat, string name, string[] texts) =>
        mat.Cells(name, 1, [.. texts.Select(text => mat.Text("", text))]);
}
