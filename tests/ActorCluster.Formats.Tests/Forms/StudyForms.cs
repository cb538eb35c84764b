using static ActorCluster.Formats.Tests.MatrixForms;

namespace ActorCluster.Formats.Tests;

/// <summary>One way to save a study, and the options that say what it is.</summary>
/// <param name="Write">From a study's series, and their networks, to its files.</param>
internal sealed record StudyForm(Func<double[][,], double[][,], IEnumerable<byte[]>> Write, Layout Layout = Layout.Auto,
    TriangleOrder? Triangle = null)
{
    public bool IsSeries => Layout is Layout.Timeseries or Layout.RegionsByTime;
}

/// <summary>Every layout, triangle order and labelling that is known.</summary>
internal static class StudyForms
{
    private static readonly MatWriter Mat = new();

    public static Dictionary<string, StudyForm> All { get; } =
        new(Vectors().Concat(Series()).Concat(Matrices()).Concat(LongTables()));

    /// <summary>Null gives the whole matrix, row by row.</summary>
    public static (int A, int B)[] Cells(int regions, TriangleOrder? order) =>
        [.. Enumerable.Range(0, regions * regions).Select(cell => (A: cell / regions, B: cell % regions))
            .Where(cell => order switch
        {
            TriangleOrder.Upper => cell.B > cell.A,
            TriangleOrder.Lower => cell.B < cell.A,
            TriangleOrder.UpperDiagonal => cell.B >= cell.A,
            TriangleOrder.LowerDiagonal => cell.B <= cell.A,
            _ => true,
        })];

    /// <summary>A row for each network.</summary>
    public static double[,] Vectors(double[][,] matrices, TriangleOrder? order)
    {
        var cells = Cells(matrices[0].GetLength(0), order);
        return Sample.Table(matrices.Length, cells.Length, (network, at) => matrices[network][cells[at].A, cells[at].B]);
    }

    public static string Led(double[,] table, Func<int, string> label, string header = "") =>
        header + string.Concat(table.Rows().Select((row, index) => $"{label(index)},{string.Join(',', row)}\n"));

    private static string Line(string corner, int count, Func<int, object> name) =>
        $"{corner}{string.Join(',', Enumerable.Range(0, count).Select(name))}\n";

    private static string Name(int region) => GraphForms.Names(region + 1)[region];

    private static int Atlas(int region) => 2001 + (100 * (region / 2)) + (region % 2);

    private static IEnumerable<KeyValuePair<string, StudyForm>> Vectors()
    {
        foreach (var order in Enum.GetValues<TriangleOrder>().Cast<TriangleOrder?>().Append(null))
        {
            KeyValuePair<string,
                StudyForm> Form(string name, Layout layout, Func<double[,], Func<int, string>, IEnumerable<byte[]>> write) =>
                new($"{order?.ToString() ?? "Whole"} vectors, {name}", new((_, matrices) =>
                {
                    var cells = Cells(matrices[0].GetLength(0), order);
                    return write(Vectors(matrices, order), at => $"{Name(cells[at].A)}_{Name(cells[at].B)}");
                }, layout, order));
            const Layout Rows = Layout.RowPerNetwork, Columns = Layout.ColumnPerNetwork;
            yield return Form("rows", Rows, (table, _) => [Utf8(table.Text(" "))]);
            yield return Form("rows in NPY", Rows, (table, _) => [Writers.Npy(table)]);
            yield return Form("rows led by a number", Rows, (table, _) => [Utf8(Led(table, row => $"{1000011 + (7 * row)}"))]);
            yield return Form("rows led by a subject", Rows, (table, _) => [Utf8(Led(table, row => $"sub-{row:00},ses-1"))]);
            yield return Form("rows from pandas", Rows,
                (table, _) => [Utf8(Led(table, row => $"{row}", Line(",", table.GetLength(1), at => at)))]);
            yield return Form("rows under pairs", Rows,
                (table, pair) => [Utf8(Led(table, row => $"{101 + row}", Line("eid,", table.GetLength(1), pair)))]);
            yield return Form("a row a file", Rows, (table, _) => table.Rows().Select(row => Utf8(string.Join("  ", row))));
            yield return Form("a column a file", Rows, (table, _) => table.Rows().Select(row => Utf8(string.Join('\n', row))));
            yield return Form("columns", Columns, (table, _) => [Utf8(table.Transposed().Text())]);
            yield return Form("columns in MAT", Columns, (table, _) => [Mat.File(Mat.Dense("edges", table.Transposed()))]);
            yield return Form("columns beside pairs", Columns,
                (table, pair) => [Utf8(Led(table.Transposed(), pair, Line("edge,", table.GetLength(0), at => $"s{at}")))]);
        }
    }

    private static IEnumerable<KeyValuePair<string, StudyForm>> Series()
    {
        Dictionary<string, Func<double[,], Func<int, object>, Func<int, object>, string>> labellings = new()
        {
            ["bare"] = (table, _, _) => table.Text(),
            ["from pandas"] = (table, _, _) => Led(table, row => $"{row}", Line(",", table.GetLength(1), at => at)),
            ["labelled above"] = (table, _, across) => Line("", table.GetLength(1), across) + table.Text(),
            ["labelled beside"] = (table, down, _) => Led(table, row => $"{down(row)}"),
            ["labelled both ways"] = (table, down, across) =>
                Led(table, row => $"{down(row)}", Line(",", table.GetLength(1), across)),
        };
        foreach (var (name, write) in labellings)
        {
            foreach (var (kind, label) in new (
                string, Func<int, object>)[] { ("names", Name), ("atlas numbers", region => Atlas(region)) })
            {
                yield return new($"series {name}, {kind}",
                    new((series, _) => series.Select(one => Utf8(write(one, time => 2 * time, label))), Layout.Timeseries));
                yield return new($"series by region {name}, {kind}",
                    new((series, _) => series.Select(one => Utf8(write(one.Transposed(), label, time => 2 * time))),
                        Layout.RegionsByTime));
            }
        }
    }

    private static IEnumerable<KeyValuePair<string, StudyForm>> Matrices()
    {
        static string Above(double[,] m, string corner, Func<int, object> name) => Line(corner, m.GetLength(0), name);
        Dictionary<string, Func<double[,], string>> labellings = new()
        {
            ["names over numbers"] = m => Above(m, "", Name) + Above(m, "", at => Atlas(at)) + m.Text(),
            ["numbers over names"] = m => Above(m, "", at => Atlas(at)) + Above(m, "", Name) + m.Text(),
            ["two rows of numbers"] = m => Above(m, "", at => 1 + (at / 3)) + Above(m, "", at => Atlas(at)) + m.Text(),
            ["two rows of words"] = m => Above(m, "", at => $"system{at / 3}") + Above(m, "", Name) + m.Text(),
            ["two columns of numbers"] = m => Led(m, at => $"{at + 1},{Atlas(at)}"),
            ["an index and names"] = m => Led(m, at => $"{at},{Name(at)}", Above(m, ",region,", Name)),
            ["names and numbers"] = m => Led(m, at => $"{Name(at)},{Atlas(at)}"),
            ["atlas numbers around a zero"] = m => Led(m, at => $"{Atlas(at)}", Above(m, "0,", at => Atlas(at))),
            ["pandas' two levels"] = m => Led(m, at => $"net{at / 3},{Name(at)}",
                Above(m, ",,", at => $"net{at / 3}") + Above(m, ",,", Name) + Above(m, "system,region,", _ => "")),
            ["a connectogram"] = m => Led(m, at => $"{977 * (at + 3) % 400},{Name(at)}",
                Above(m, "data,data,", at => 977 * (at + 3) % 400) + Above(m, "data,data,", Name)).Replace(',', '\t'),
        };
        return labellings.Select(form => KeyValuePair.Create(form.Key, (Func<double[,], byte[]>)(m => Utf8(form.Value(m)))))
            .Concat(MatrixForms.All)
            .Select(form =>
            KeyValuePair.Create($"matrices, {form.Key}", new StudyForm((_, matrices) => matrices.Select(form.Value))))
            .Append(new("a stack", new((_, matrices) => [Mat.File(Mat.Stack("R", matrices))])))
            .Append(new("CONN", new((_, matrices) => [GraphForms.Conn(matrices)])));
    }

    private static IEnumerable<KeyValuePair<string, StudyForm>> LongTables()
    {
        (string Name, string Header, Func<int, int, int, double, string> Line)[] forms =
        [
            ("numbers", "subject,roi1,roi2,r\n", (s, a, b, value) => $"{101 + s},{a + 1},{b + 1},{value}"),
            ("numbers alike, no header", "", (s, a, b, value) => $"{s + 1},{a + 1},{b + 1},{value}"),
            ("words, with more columns", "id,visit,age,seed,target,kind,z\n",
                (s, a, b, value) => $"p{s / 2},v{s % 2},{30 + s},a{a},a{b},{(a % 2 == b % 2 ? "intra" : "inter")},{value}"),
            ("the subject last", "from,to,weight,subject\n", (s, a, b, value) => $"{b},{a},{value},{s + 1}"),
        ];
        return forms.Select(form => KeyValuePair.Create($"a long table, {form.Name}", new StudyForm((_, matrices) =>
            [Utf8(form.Header
                + string.Concat(matrices.Select((m, s) => m.Edges((a, b, value) => form.Line(s, a, b, value)))))])));
    }
}
