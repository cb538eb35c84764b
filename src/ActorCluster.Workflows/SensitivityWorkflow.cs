using ActorCluster.Cluster;
using ActorCluster.Jobs;
using ActorCluster.Networks;
using ActorCluster.Reports;
using ActorCluster.Statistics;

namespace ActorCluster.Workflows;

public sealed record SensitivityFound(SensitivityRecord Record, PrintedNames Names) : WorkflowEvent;

/// <summary>Asks one question under other choices. All variants share a store, so each computes only what it changes.</summary>
public sealed class SensitivityWorkflow(Plan plan, string folder, WorkflowContext context)
{
    /// <summary>Empty leaves them to <see cref="UsualChoices"/>.</summary>
    public IReadOnlyList<Choice> Choices { get; init; } = [];

    public bool IsGrid { get; init; }

    /// <summary>Where the database goes, if not in the folder that is written.</summary>
    public string? StoreFolder { get; init => field = value is null || Folders.Same(value, folder) ? null : value; }

    public async Task<SensitivityRecord> RunAsync()
    {
        var asked = Departure.Of(Choices, IsGrid);
        using var ownFolder = FolderLock.ToWrite(folder);
        using var ownStore = StoreFolder is null ? null : FolderLock.ToWrite(StoreFolder);
        SensitivityFiles.Check(folder);
        HtmlReport.Check(folder);
        await using var host = LocalHost.OpenStore(StoreFolder ?? folder, context.Threads, context.Warn);
        var record = await host.RepairingAsync(() => VaryAsync(host, asked));
        SensitivityFiles.Write(folder, record);
        context.Tell(new SensitivityFound(record, context.NamesIn(folder)));
        ReportWorkflow.Write(folder, record, context);
        return record;
    }

    private static Plan OfWholeNetworks(Plan plan)
    {
        var metrics = plan.Analysis.Metrics.RemoveAll(name => !Metrics.Find(name)!.HasWhole);
        return plan with { Analysis = plan.Analysis with { Metrics = metrics, Nodal = false, Cutoffs = [] } };
    }

    // The sites' column is here since scans are given equal noise within their sites.
    private static string MeasuringKey(Plan plan) =>
        ShellWords.Join(plan.Words([.. PlanOptions.Reading, .. PlanOptions.Measuring, .. PlanOptions.Comparing.Named("--site")]));

    private async Task<SensitivityRecord> VaryAsync(LocalHost host, List<Departure> asked)
    {
        var given = OfWholeNetworks(plan with { Model = plan.Model! with { Seed = plan.Analysis.Seed } });
        RefusePooling(given.Model!);
        var run = new RunWorkflow(given, context);
        var measured = await MeasureAsync(host, run.Prepare(run.Screen(host), host.Store), context);
        var findings = Test(measured, given.Model!, context);
        var first = VariantResult.Of(Departure.None, findings, findings);
        if (first.Problem is not null)
        {
            throw new InputException($"The analysis as given has no verdict, so there is nothing to vary: {first.Problem}");
        }

        RemarkText.Warnings(findings).ToList().ForEach(context.Warn);
        var model = OutcomeColumns.ModelOf(measured, given.Model!);
        var departures = asked.Count > 0 ? asked
            : Departure.Of(UsualChoices.Of(given, measured.Study, model, findings.Motion?.Column), IsGrid);
        var results = await RunVariantsAsync(host, departures, given, measured, findings);
        var variants = departures.Select(departure => results[departure]).Prepend(first);
        return new SensitivityRecord(SensitivityRecord.CurrentFormat, [.. variants], measured.Run, findings);
    }

    private static async Task<ResultFolder> MeasureAsync(LocalHost host, Submission submission, WorkflowContext listener)
    {
        var finished = await host.RunAsync(submission, new JobWatcher(submission.Study, listener).Show, listener.Cancellation);
        var run = Publication.RecordOf(submission, finished) with { Command = listener.Command };
        return ResultFolder.InMemory(run, host.Results(submission, finished));
    }

    /// <summary>Variants that measure the same run together, so that only one study's values are in memory at a time.</summary>
    private async Task<Dictionary<Departure, VariantResult>> RunVariantsAsync(
        LocalHost host, List<Departure> departures, Plan given, ResultFolder givenMeasured, Findings givenFindings)
    {
        Dictionary<Departure, VariantResult> results = [];
        var quiet = context with { Tell = TellSlowStages };
        var plans = departures.Select(departure => (Departure: departure, Plan: OfWholeNetworks(departure.Apply(given))));
        foreach (var alike in plans.GroupBy(variant => MeasuringKey(variant.Plan)))
        {
            ResultFolder? measured = alike.Key == MeasuringKey(given) ? givenMeasured : null;
            foreach (var (departure, variant) in alike)
            {
                TellProgress(results.Count, departures.Count);
                try
                {
                    var model = departure.ModelOf(given, givenFindings.Term);
                    RefusePooling(model);
                    RefuseDefaultDomain(variant, given);
                    if (measured is null)
                    {
                        var run = new RunWorkflow(variant with { Model = model }, quiet);
                        measured = await MeasureAsync(host, run.Prepare(run.Screen(host.Store), host.Store), quiet);
                    }

                    results[departure] = VariantResult.Of(departure, Test(measured, model, quiet), givenFindings);
                }
                catch (Exception error) when (error is InputException or ModelException)
                {
                    results[departure] = VariantResult.Failed(departure, ReasonOf(error));
                }
            }
        }

        TellProgress(results.Count, departures.Count);
        return results;
    }

    // A refusal may list every file of a study.
    private static string ReasonOf(Exception error) => error is InputException { Problems: [var first, _, _, ..] problems }
        ? $"{first} ({problems.Count - 1:N0} more lines follow when it is run alone.)"
        : error.Message.ReplaceLineEndings(" ");

    private static void RefuseDefaultDomain(Plan variant, Plan given)
    {
        var added = variant.Analysis.Metrics.Except(given.Analysis.Metrics);
        bool hasDefault = variant.Input.Costs.SequenceEqual(Plan.Default.Input.Costs);
        if (hasDefault && added.FirstOrDefault(name => Metrics.Find(name)!.IsNullNormalized) is { } normalized)
        {
            throw new InputException($"{normalized} explodes at low cost. Give a domain, such as --costs 0.1:0.5.");
        }
    }

    // The table has the model as written, which would mislead where only the pooled estimate allows for the sites.
    private static void RefusePooling(ModelOptions model)
    {
        if (model.Site is { } site && !model.AsWritten.HasFlag(AsWritten.Sites)
            && !Formula.Parse(model.Model).Columns.Any(column => ColumnRoles.AreSpeltAlike(column, site)))
        {
            throw new InputException(
                $"Variants are not pooled over sites, so add a term for them: --model \"{model.Model} + (1|{site})\".");
        }
    }

    private Findings Test(ResultFolder measured, ModelOptions model, WorkflowContext listener)
    {
        var outcomes = OutcomeColumns.Of(measured, model);
        var whole = outcomes with { All = outcomes.All.Where(outcome => outcome.Place.Kind == PlaceKind.Whole) };
        using var engine = PermutationEngine.For(model, StoreFolder ?? folder, listener);
        return Comparison.Run(new RowSample(OutcomeColumns.ModelOf(measured, model)), whole, listener.Host(engine));
    }

    private void TellProgress(int done, int total)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        context.Tell(new StageProgress("varying", done, total, "variants") { IsMain = true });
    }

    private void TellSlowStages(WorkflowEvent happened)
    {
        if (happened is StageProgress progress)
        {
            context.Tell(progress with { IsMain = false });
        }
    }
}
