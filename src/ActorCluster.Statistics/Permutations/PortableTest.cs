using System.Globalization;

namespace ActorCluster.Statistics;

/// <summary>
/// A permutation test as bytes, from which another process makes the same one. It holds the rows and columns that the test uses.
/// Text is replaced by its rank, which is all that a design sees of it.
/// </summary>
internal static class PortableTest
{
    public static byte[] Write(LinearModel model, string term, ImmutableArray<string> blocks)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(model.Formula.ToString());
        writer.Write(term);
        WriteAll(writer, blocks);
        string?[] roles = [model.Roles.Subject, model.Roles.Site, model.Roles.Family];
        string[] names = [.. model.Formula.Columns.Union(blocks).Union(roles.OfType<string>())];
        WriteAll(writer, names);
        foreach (var column in names.Select(name => model.Data[name]))
        {
            string[] cells = [.. model.Rows.Select(row => column.TextAt(row) ?? "")];
            var ranks = cells.Distinct().Order(model.Data.LevelOrder).Index().ToDictionary(cell => cell.Item, cell => cell.Index);
            string Masked(string cell) =>
                column.IsNumeric || cell.Length == 0 ? cell : "L" + ranks[cell].ToString("D9", CultureInfo.InvariantCulture);
            writer.Write(model.References.TryGetValue(column.Name, out string? reference) ? Masked(reference) : "");
            WriteAll(writer, Array.ConvertAll(cells, Masked));
        }

        WriteAll(writer, Array.ConvertAll(roles, role => role ?? ""));
        return bytes.ToArray();
    }

    public static PermutationTest Read(byte[] bytes)
    {
        try
        {
            using var reader = new BinaryReader(new MemoryStream(bytes));
            var formula = Formula.Parse(reader.ReadString());
            string term = formula.FindTerm(reader.ReadString());
            var blocks = ReadAll(reader);
            Dictionary<string, string> references = [];
            List<DataColumn> columns = [];
            foreach (string name in ReadAll(reader))
            {
                if (reader.ReadString() is not "" and var reference)
                {
                    references[name] = reference;
                }

                columns.Add(DataColumn.FromText(name, ReadAll(reader)));
            }

            var data = new DataFrame(columns[0].Rows, columns, StringComparer.Ordinal);
            var roles = ReadAll(reader).ConvertAll(role => role.Length > 0 ? role : null);
            var named = new SiteColumns(roles[0], roles[1]) { Family = roles[2] };
            return new PermutationTest(new LinearModel(formula, data, references) { Roles = named }, term, blocks);
        }
        catch (Exception error) when (error is IOException or FormatException or ArgumentException or ModelException)
        {
            throw new InvalidDataException($"These bytes hold no permutation test. {error.Message}", error);
        }
    }

    private static void WriteAll(BinaryWriter writer, IReadOnlyList<string> texts)
    {
        writer.Write(texts.Count);
        foreach (string text in texts)
        {
            writer.Write(text);
        }
    }

    // The list grows as it is read, so a false count costs no memory.
    private static List<string> ReadAll(BinaryReader reader)
    {
        List<string> texts = [];
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            texts.Add(reader.ReadString());
        }

        return texts;
    }
}
