using System.Globalization;
using System.Text;

namespace ActorCluster.Formats;

/// <summary>
/// The .netcc of AFNI's 3dNetCorr and the .grid of 3dTrackID: the number of regions, their names and numbers, and then
/// matrices, each under a comment that names it.
/// </summary>
internal sealed class AfniFormat : IFileFormat
{
    public bool Recognizes(ReadOnlySpan<byte> head, Stream content) => TextFile.FirstLines(head).Any(IsFirstLine);

    public IEnumerable<Grid> Read(Stream content, InputOptions options)
    {
        using var reader = new LineReader(content);
        var (names, matrices) = Survey(reader);
        var chosen = Variables.Choose([.. matrices.Select(matrix => (matrix.Name, $"{names.Length} × {names.Length}", 1))],
            options.Variable);
        reader.Rewind();
        foreach (var (name, lines) in matrices.Where(matrix => chosen.Contains(matrix.Name)))
        {
            if (lines.Count != names.Length)
            {
                throw BadFileException.Damaged(
                    $"{Wording.Quote(name)} has {Wording.Count(lines.Count, "row")} for {names.Length} regions");
            }

            var values = new double[names.Length * names.Length];
            foreach (var (row, line) in lines.Index())
            {
                while (reader.Read() && reader.Number < line)
                {
                }

                SpacedLine.Exactly(reader, values.AsSpan(row * names.Length, names.Length));
            }

            yield return new Grid(values, names.Length, names.Length)
            {
                Layout = Layout.Matrix,
                ColumnNames = names,
                Lines = [.. lines],
                Source = $"AFNI's {Wording.Quote(chosen.Count > 1 ? options.Variable! : name)}",
                Part = chosen.Count > 1 ? name : "",
                HoldsFisherZ = name == "FZ",
            };
        }
    }

    private static bool IsFirstLine(string line) =>
        line.StartsWith('#') && line.Replace('_', ' ').Contains("# Number of network ROI", StringComparison.Ordinal);

    /// <summary>
    /// The regions' names, or else their numbers, and the lines of each matrix. The stated count of matrices is often short.
    /// </summary>
    private static (string[] Names, List<(string Name, List<int> Lines)> Matrices) Survey(LineReader reader)
    {
        var matrices = new List<(string Name, List<int> Lines)>();
        var (regions, names, title) = (0L, (List<string>?)null, (string?)null);
        while (reader.Read())
        {
            if (Cells.IsComment(reader.Line))
            {
                string comment = Encoding.UTF8.GetString(reader.Line).Trim();
                if (IsFirstLine(comment) && long.TryParse(comment.Split('#')[1], CultureInfo.InvariantCulture, out regions))
                {
                    InputLimits.CheckRegions(regions);
                }

                title = names is null ? null : comment[1..].Trim();
            }
            else if (regions > 0 && !reader.Line.Trim(Cells.Blanks).IsEmpty)
            {
                names ??= SpacedLine.Words(reader);
                if (title is not null)
                {
                    matrices.Add((title, []));
                    Variables.CheckCount(matrices.Count);
                    title = null;
                }

                matrices.LastOrDefault().Lines?.Add(reader.Number);
            }
        }

        return names is not null && names.Count == regions && matrices.Count > 0 ? ([.. names], matrices)
            : throw BadFileException.Damaged("it lacks a name for each region, or a matrix");
    }
}
