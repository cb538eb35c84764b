using static System.Double;

namespace ActorCluster.Results;

/// <summary>The content of sensitivity.json.</summary>
/// <param name="Variants">The analysis as it was given comes first.</param>
/// <param name="Run">What that analysis read and measured.</param>
/// <param name="Findings">All that it found.</param>
public sealed record SensitivityRecord(int Format, ImmutableArray<VariantResult> Variants, RunInfo Run, Findings Findings)
{
    public const int CurrentFormat = 3;

    /// <summary>The SHA-256 of the table beside it.</summary>
    public IReadOnlyDictionary<string, string>? Tables { get; init; }
}

/// <summary>The files of a sensitivity analysis.</summary>
public static class SensitivityFiles
{
    private static readonly ResultTable Table = ComparisonTables.TestsOf("sensitivity", "variant,");

    private static readonly RecordFile<SensitivityRecord> Record = new(
        "sensitivity.json", SensitivityRecord.CurrentFormat, "variants", Table, new(() => RecordJson.Indented.SensitivityRecord));

    /// <summary>Refuses, before any work, a folder of other results, or one where a user's file is in the way.</summary>
    public static void Check(string folder)
    {
        Record.RefuseNewer(folder);
        FolderUpdate.Check(folder, Table, Record);
        if ((MarkedFile.Report.IsOursIn(folder) && !Record.IsOursIn(folder)) || RunFiles.Record.IsOursIn(folder))
        {
            throw new InputException(
                $"{folder} holds other results and their report. Choose another --out. "
                    + "To reuse what a run has computed, name its folder in --store.");
        }
    }

    public static void Write(string folder, SensitivityRecord record)
    {
        using var update = new FolderUpdate(folder);
        var given = record.Variants[0].Primary!;
        IEnumerable<TestRow> RowsOf(VariantResult variant) => variant.Tests.IsEmpty
            ? [new TestRow(new(given.Outcome.Name), null, given.Term, 0, NaN, NaN, NaN, NaN, NaN, $"not run: {variant.Problem}")]
            : variant.Tests;

        // The variant's name has the place that a region has in a table of regions.
        var rows = record.Variants.SelectMany(RowsOf, (variant, row) => row with { Region = variant.Departure.Name });
        ComparisonTables.WriteTests(update, Table, [.. rows]);
        Record.Write(update.Add(Record), record with { Tables = update.SealTables() });
        update.Commit();
    }

    /// <summary>Null if the folder holds none, or if a run has taken it over since.</summary>
    /// <exception cref="InputException">It is damaged, or comes from a newer costint.</exception>
    public static SensitivityRecord? Read(string folder) => RunFiles.Record.IsOursIn(folder) ? null : Record.Read(folder);
}
