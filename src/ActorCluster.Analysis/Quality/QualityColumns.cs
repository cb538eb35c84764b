using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>The columns that tell how good a scan is.</summary>
public static class QualityColumns
{
    public const string Timepoints = "timepoints";

    // The surest names first: fMRIPrep's, MRIQC's, XCP-D's, ABIDE's and the HCP's.
    private static readonly string[] MotionNames =
    [
        "mean_fd", "fd_mean", "mean_framewise_displacement", "framewise_displacement", "func_mean_fd", "mean_fd_power",
        "mean_fd_jenkinson", "avg_fd", "fd", "mean_motion", "head_motion", "motion", "movement_relative_rms_mean", "mean_rel_rms",
    ];

    /// <summary>The column of head motion: the one that the options name, or a numeric one named like mean_fd.</summary>
    /// <exception cref="ModelException">The named one is unknown, or holds text.</exception>
    public static string? Motion(DataFrame data, ModelOptions options)
    {
        if (options.Motion is { } named)
        {
            return data[named].IsNumeric ? data[named].Name
                : throw new ModelException($"--motion: '{named}' holds text. If that marks a missing value, name it in --na.");
        }

        var numeric = data.Columns.Where(column => column.IsNumeric).Select(column => column.Name).ToList();
        return MotionNames.SelectMany(name => numeric.Where(column => ColumnRoles.AreSpeltAlike(column, name))).FirstOrDefault();
    }

    /// <summary>Scan length and motion, where the frame has them.</summary>
    /// <param name="origins">For each row, its place among the study's networks.</param>
    public static IEnumerable<Outcome> AsOutcomes(DataFrame data, ImmutableArray<int> origins, string? motion) =>
        from column in data.Columns
        where column.IsNumeric && (column.Name == Timepoints || column.Name == motion)
        let name = column.Name == motion ? OutcomeKey.Motion : OutcomeKey.Timepoints
        select Outcomes.OfColumn(name, Variant.Quality, column, origins);
}
