using System.Globalization;

namespace ActorCluster.Formats.Tests;

/// <summary>
/// One study, saved in every known way, comes back the same or with the option that it needs. Set COSTINT_STUDIES to try more
/// seeds than CI does.
/// </summary>
public sealed class NeverMisreadTests : Bench
{
    private static readonly int Seeds =
        int.Parse(Environment.GetEnvironmentVariable("COSTINT_STUDIES") ?? "3", CultureInfo.InvariantCulture);

    /// <summary>9 regions have 6 × 6 pairs, and 15 are the pairs of 6. The lengths are squares and triangles too.</summary>
    private static readonly int[] Regions = [9, 15, 12, 16, 21, 10, 28], Times = [196, 120, 45, 100, 66];

    [Fact]
    public void A_study_never_comes_back_different_in_silence()
    {
        var failures = new List<string>();
        for (int seed = 0; seed < Seeds; seed++)
        {
            int subjects = 3 + (seed * 5 % 11), regions = Regions[seed % Regions.Length];
            double[][,] series = [.. Enumerable.Range(0, subjects)
                .Select(subject => Sample.Signals(seed, subject, Times[seed % Times.Length], regions))];
            var correlations = Array.ConvertAll(series, Sample.Pearson);
            foreach (var (name, form) in StudyForms.All)
            {
                // A third of the studies are streamline counts, where neither a fraction nor validity gives anything away.
                bool counts = seed % 3 == 2 && !form.IsSeries && !name.Contains("CONN");
                var matrices = counts ? Array.ConvertAll(correlations, Sample.AsCounts) : correlations;
                string[] files = [.. form.Write(series, matrices).Select(Save)];
                if (Failure(form, files, matrices) is { } failure)
                {
                    failures.Add($"Seed {seed}, {name}: {failure}");
                }
            }
        }

        Assert.True(failures.Count == 0, string.Join('\n', failures));
    }

    [Fact]
    public void Series_of_any_length_and_unit_are_read_with_no_warning()
    {
        foreach (var (seed, times) in Enumerable.Range(0, 4 * Seeds).SelectMany(seed => Times.Select(times => (seed, times))))
        {
            var (scale, level) = new[] { (1.0, 0.0), (0.2, 0), (5, 1e8), (0.1, 1000) }[seed % 4];
            var series = Sample.Signals(seed, 0, times, Regions[seed % Regions.Length])
                .Map((_, _, value) => level + (scale * value));
            var study = Load(new InputOptions { Costs = [] }, Save(series.Text()));
            Assert.True(study.Warnings.IsEmpty && study.Networks[0].Timepoints == times,
                $"Seed {seed}, {times} points: {study.Warnings.FirstOrDefault()}");
        }
    }

    /// <summary>Follows the advice, as a user who knows the files would.</summary>
    private string Failure(StudyForm form, string[] files, double[][,] matrices)
    {
        var options = new InputOptions { Costs = [] };
        for (int step = 0; step < 3; step++)
        {
            Study study = null;
            var error = Record.Exception(() => study = Load(options, files));
            if (study is not null && IsSame(study, matrices))
            {
                return null;
            }

            string said = error is InputException or null ? error?.Message ?? string.Join(' ', study.Warnings)
                : $"{error.GetType()}";
            if (options.Layout != form.Layout && said.Contains($"--layout {OptionNames.Of(form.Layout)}")
                && (error is not null || form.IsSeries))
            {
                options = options with { Layout = form.Layout };
            }
            else if (options.Triangle != form.Triangle && said.Contains("--triangle"))
            {
                options = options with { Triangle = form.Triangle };
            }
            else
            {
                return $"with {options.Layout} {options.Triangle}, {(error is null ? "misread" : "refused")}: "
                    + $"{said[..Math.Min(said.Length, 250)]}";
            }
        }

        return "the advice led nowhere";
    }

    private bool IsSame(Study study, double[][,] matrices) => study.Networks.Length == matrices.Length
        && study.Regions.Length == matrices[0].GetLength(0)
        && matrices.Index().All(
        matrix => matrix.Item.Upper().Zip(Values(study, matrix.Index)).All(pair => Math.Abs(pair.First - pair.Second) < 1e-5));
}
