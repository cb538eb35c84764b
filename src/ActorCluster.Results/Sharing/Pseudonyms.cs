using System.Security.Cryptography;

namespace ActorCluster.Results;

/// <summary>
/// Random names for a site's networks and subjects. The key stays in the result folder and only ever grows, so every export
/// gives a subject the same name, and the site alone can trace one back.
/// </summary>
internal sealed class Pseudonyms
{
    private const int Digits = 12;

    private readonly string folder;
    private readonly OrderedDictionary<(string Column, string Name), string> known = [];

    public Pseudonyms(string folder)
    {
        this.folder = folder;
        FolderUpdate.Check(folder, Key);
        if (File.Exists(Key.In(folder)))
        {
            foreach (var row in CsvTableReader.Read(folder, Key, null, row => row))
            {
                known.TryAdd((row.Text(0), row.Text(1)), row.Text(2));
            }
        }
    }

    public static ResultTable Key { get; } = ResultTable.Of("pseudonyms", "column,name,pseudonym");

    /// <summary>The same networks, in the same order, with nothing left of their names or of their subjects'.</summary>
    /// <param name="shared">The networks as they would leave otherwise.</param>
    /// <param name="columns">The names of their covariates.</param>
    public StudyNetwork[] Apply(Study study, ImmutableArray<StudyNetwork> shared, ImmutableArray<string> columns)
    {
        var everyone = study.Networks.Select(network => new NetworkRow(network with { Exclusion = null }, null, null));
        var table = CovariateTable.Of(study, [.. everyone], new ModelOptions { Model = "network" });
        var subjects = table.SubjectColumn is null ? null : table.Frame[table.SubjectColumn];

        // Subjects that only the networks' names tell must still be told by them.
        bool areInNames = subjects is not null && !study.CovariateNames.Contains(subjects.Name);
        bool[] areIds = [.. columns.Select((name, column) => name == subjects?.Name || IsId(column))];
        return [.. shared.Select((network, row) =>
        {
            string name = (areInNames ? $"{Of(subjects!.Name, subjects.TextAt(row)!, "sub")}_" : "")
                + Of("network", study.Networks[row].Name, "net");
            return Disclosure.UnderPseudonym(network, name) with
            {
                Covariates = [.. network.Covariates.Select((cell, column) =>
                    areIds[column] && !CellText.IsMissing(cell) ? Of(columns[column], cell, "sub") : cell)],
            };
        })];

        // Another id has a value of its own for each subject, which is also a part of that subject's names.
        bool IsId(int column) => shared.Index().Where(each => each.Item.Covariates[column].Length > 0)
            .GroupBy(each => each.Item.Covariates[column], each => each.Index)
            .All(rows => rows.DistinctBy(row => subjects?.TextAt(row) ?? $"{row}").Count() == 1 && rows.All(
                row => (study.Networks[row].File + study.Networks[row].Name).Contains(rows.Key, StringComparison.Ordinal)));
    }

    public void Save()
    {
        using var update = new FolderUpdate(folder);
        var table = update.AddTable(Key);
        foreach (var ((column, name), pseudonym) in known)
        {
            table.Text(column).Text(name).Text(pseudonym).EndRow();
        }

        update.Commit();
    }

    private string Of(string column, string name, string prefix)
    {
        known.TryAdd((column, name), $"{prefix}-{RandomNumberGenerator.GetHexString(Digits, lowercase: true)}");
        return known[(column, name)];
    }
}
