using ActorCluster.Formats;
using ActorCluster.Statistics;

namespace ActorCluster.Reports;

/// <summary>Tests strength beside topology in a result folder, or one column of any table.</summary>
public static class Comparison
{
    private const int FewArrangements = 100;

    /// <summary>Refuses, before any work, a model that could not be fitted to a study.</summary>
    /// <exception cref="ModelException">It says what is wrong, and the remedy.</exception>
    public static void Validate(Study study, ModelOptions options) => StudyModel.Of(study, options);

    /// <summary>Fits the model to every outcome, and writes the tables in place of an earlier comparison's.</summary>
    /// <exception cref="ModelException">The model cannot be read or fitted.</exception>
    /// <exception cref="InputException">The input cannot be read, or the output would overwrite something else.</exception>
    public static ComparisonResult Run(string folderOrTable, ModelOptions options, CancellationToken cancellation)
    {
        var folder = File.Exists(folderOrTable) ? null : ResultFolder.Open(folderOrTable);
        var outcomes = folder is null
            ? Outcomes.Of(TextTable.Read(folderOrTable, options.Outcome), options)
            : Outcomes.Of(folder, options);
        string? target = options.Out ?? folder?.Path;
        if (target is not null)
        {
            RefuseOtherResults(target, folderOrTable);
            ComparisonTables.CheckFolder(target, options, outcomes.Folder?.Run.Analysis.Nodal == true);
        }

        var study = outcomes.Model;
        int threads = options.Threads ?? Environment.ProcessorCount;
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        List<string> notes = [];
        var fits = FitAll(outcomes, notes, parallel);
        var regions = Map(outcomes.Nodal(), parallel, region => new FittedOutcome(study.Model, region).Tests());
        var nodal = FittedOutcome.WithQValues(regions.SelectMany(rows => rows), family: row => row.Outcome);
        List<string> warnings = [.. study.Warnings, .. OutcomeWarnings.Of(outcomes, fits)];
        var pooled = options.Site is null ? [] : SitePooling.Run(study, fits, warnings);
        var curves = study.Permutation is { } test ? Permute(test, outcomes, parallel, notes, warnings) : [];
        notes.AddRange(study.Model.Formula.Terms.Where(term => !FittedOutcome.HasContrasts(study.Model, term))
            .Select(term => $"'{term}' has too many levels for contrasts.csv, which leaves it out."));
        var result = new ComparisonResult
        {
            Format = ComparisonFile.Format,
            Options = options,
            Term = study.Term,
            Simulated = folder?.Run.Simulated == true,
            TermValues = folder is null ? [] : study.TermValues(folder.Networks.Length),
            RowsUsed = study.Model.Rows.Length,
            RowsMissing = study.Origins.Length - study.Model.Rows.Length,
            RowsFiltered = study.RowsFiltered,
            Tests = [.. FittedOutcome.WithQValues(fits.SelectMany(fitted => fitted.Tests()), family: _ => null)],
            Means = [.. fits.SelectMany(fitted => fitted.Means(study.Term))],
            NodalTests = [.. nodal.Where(row => row.Term == study.Term)],
            CurveTests = curves,
            PermutationScheme = curves.IsEmpty ? null : study.Permutation!.Scheme,
            Pooled = pooled,
            Notes = [.. notes],
            Warnings = [.. warnings],
            Folder = target,
        };
        cancellation.ThrowIfCancellationRequested();
        if (target is not null)
        {
            ComparisonTables.Write(target, result, fits, nodal);
        }

        return result;
    }

    /// <summary>
    /// Only n, estimate and se of the term of interest for each outcome, for a site to share. Nothing is written.
    /// </summary>
    /// <exception cref="ModelException">The model cannot be read or fitted.</exception>
    public static (ImmutableArray<SiteEstimate> Estimates, ImmutableArray<string> Warnings) Estimates(
        ResultFolder folder, ModelOptions options)
    {
        var outcomes = Outcomes.Of(folder, options);
        List<string> notes = [];
        var fits = FitAll(outcomes, notes, new ParallelOptions());
        notes.AddRange(fits.Where(fitted => fitted.Fit is null).Select(fitted => $"{fitted.Key} is skipped. {fitted.Reason}"));
        return (
            [.. SitePooling.Estimates(outcomes.Model.Model, outcomes.Model.Term, fits)],
            [.. outcomes.Model.Warnings, .. OutcomeWarnings.Of(outcomes, fits), .. notes]);
    }

    private static FittedOutcome[] FitAll(Outcomes outcomes, List<string> notes, ParallelOptions parallel) =>
        Map(outcomes.Whole(notes), parallel, outcome => new FittedOutcome(outcomes.Model.Model, outcome));

    private static TResult[] Map<TResult>(
        List<OutcomeValues> outcomes, ParallelOptions parallel, Func<OutcomeValues, TResult> function)
    {
        var results = new TResult[outcomes.Count];
        Parallel.For(0, outcomes.Count, parallel, index => results[index] = function(outcomes[index]));
        return results;
    }

    private static ImmutableArray<CurveTest> Permute(
        PermutationTest test, Outcomes outcomes, ParallelOptions parallel, List<string> notes, List<string> warnings)
    {
        var (points, options) = (outcomes.Curves(), outcomes.Model.Options);
        var results = test.Run([.. points.Select(point => point.Values)], options.Permutations, options.Seed, parallel);
        var tested = points.Zip(results, (point, result) => (point.Name, point.Cost, Result: result)).ToList();
        notes.AddRange(tested.Where(each => each.Result is null).GroupBy(each => each.Name, each => each.Cost)
            .Select(costs => $"The permutation test skips {costs.Key}"
                + (costs.First() is null ? "" : $" at {Wording.Costs([.. costs.OfType<decimal>()])}")
                + ": it is the same in every network, is fitted exactly, or lacks a value."));
        if (points.Count == 0)
        {
            warnings.Add("There is no curve to permute. Only metrics with an exact sweep have one.");
        }
        else if (test.Arrangements < FewArrangements)
        {
            warnings.Add($"There are only {test.Arrangements} ways of {test.Scheme}, so no p can be much below 1 in as many.");
        }

        return [.. tested.Where(each => each.Result is not null)
            .Select(each => new CurveTest(each.Name, each.Cost, each.Result!.F, each.Result.P, each.Result.FamilyP))];
    }

    // Tests beside another run's tables would be read as that run's.
    private static void RefuseOtherResults(string target, string source)
    {
        static string Full(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (File.Exists(RunFile.In(target)) && Full(target) != Full(source))
        {
            throw new InputException(
                $"{target} is a result folder, and holds only the tests of its own tables. Choose another --out.");
        }
    }
}
