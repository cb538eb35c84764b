using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace ActorCluster.Formats;

/// <summary>
/// Excel workbooks. A sheet is written out as text, a line a row, and then read by the same rules as any text.
/// </summary>
internal sealed class WorkbookFormat : IFileFormat
{
    public bool Recognizes(ReadOnlySpan<byte> head, Stream content) =>
        head is [0xD0, 0xCF, 0x11, 0xE0, ..]
            || ZipFiles.Has(head, content, name => name.StartsWith("xl/workbook.", StringComparison.Ordinal));

    public IEnumerable<Grid> Read(Stream content, InputOptions options)
    {
        var chosen = Variables.Choose(WithReader(content, Survey), options.Variable);
        foreach (string sheet in chosen)
        {
            using var text = WithReader(content, reader => AsText(reader, sheet));
            foreach (var grid in TextFormat.Read(text, options.Layout, (byte)'\t'))
            {
                yield return grid with
                {
                    Source = $"sheet '{(chosen.Count > 1 ? options.Variable : sheet)}'",
                    Label = chosen.Count > 1 ? sheet : "",
                    WasChosen = true,
                    Part = chosen.Count > 1 ? sheet : "",
                };
            }
        }
    }

    /// <summary>The first sheet as text. The workbook is disposed of.</summary>
    public static Stream FirstSheet(Stream content)
    {
        using (content)
        {
            return WithReader(content, reader => AsText(reader, reader.Name));
        }
    }

    private static T WithReader<T>(Stream content, Func<IExcelDataReader, T> use) => BadFileException.InLibrary("workbook", () =>
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        content.Position = 0;
        using var reader = ExcelReaderFactory.CreateReader(content, new ExcelReaderConfiguration { LeaveOpen = true });
        return use(reader);
    });

    /// <summary>A sheet could be a network if its first rows have numbers, and not far more words than those.</summary>
    private static List<(string, string, int)> Survey(IExcelDataReader reader)
    {
        var sheets = new List<(string, string, int)>();
        do
        {
            int numbers = 0, words = 0;
            for (int row = 0; reader.ResultsCount > 1 && row < 100 && reader.Read(); row++)
            {
                var cells = Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue).OfType<object>().ToList();
                int found = cells.Count(cell => cell is double or int
                    || (cell is string { Length: > 0 } text && text.TrimStart('-').Split('.', ',')[0].All(char.IsAsciiDigit)));
                (numbers, words) = (numbers + found, words + cells.Count - found);
            }

            bool promising = numbers >= 3 && words <= (2 * numbers) + 3;
            sheets.Add(
                (reader.Name, $"{reader.RowCount} × {reader.FieldCount}", !promising ? 1 : reader.FieldCount > 2 ? 3 : 2));
        }
        while (reader.NextResult());
        return sheets;
    }

    private static Stream AsText(IExcelDataReader reader, string sheet) => Spool.Of(spool =>
    {
        while (reader.Name != sheet && reader.NextResult())
        {
        }

        InputLimits.CheckTableValues((long)reader.RowCount * reader.FieldCount);
        var line = new StringBuilder();
        for (bool started = false; reader.Read(); line.Clear())
        {
            line.AppendJoin('\t', Enumerable.Range(0, reader.FieldCount).Select(column => Cell(reader, column)));
            started |= line.Length >= Math.Max(1, reader.FieldCount);
            spool.Append(Encoding.UTF8.GetBytes($"{(started ? line : null)}\n"));
        }
    });

    private static string Cell(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => "",
        string text => text.Length == 0 ? ""
            : $"\"{text.ReplaceLineEndings(" ").Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
        DateTime date => date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
    };
}
