using ActorCluster.Formats;
using ActorCluster.Jobs;
using ActorCluster.Networks;
using ActorCluster.Reports;
using ActorCluster.Statistics;

namespace ActorCluster.Workflows;

/// <summary>Builds one network for each group from tables of regional values, and tests them by permutation.</summary>
public sealed class CovarianceWorkflow(Plan plan, string folder, WorkflowContext context)
{
    public const int DefaultPermutations = 5000;

    private readonly ModelOptions options = plan.Model! with
    {
        Permutations = plan.Model!.Permutations > 0 ? plan.Model.Permutations : DefaultPermutations,
    };

    public async Task<CovarianceRecord> RunAsync()
    {
        SubmissionRules.CheckSystems(plan.Analysis, plan.Input.Systems is not null);
        var (values, model) = Read();
        using var held = FolderLock.ToWrite(folder);
        Publication.Check(folder, plan.Analysis, model: null, plan.Input.Systems is not null);
        FolderUpdate.Check(folder, CovarianceFiles.All);

        using var store = new TemporaryStudyStore();
        var matrices = model.Residuals.Networks(model.Residuals.Groups);
        var study = Screen(values, model, matrices, store);
        var results = await MeasureAsync(study, store);
        var tests = await TestAsync(study, results, model, store);
        var findings = new CovarianceFindings
        {
            Options = options,
            Term = model.Term,
            Site = model.Site,
            Groups = model.Groups,
            Matrices = [.. matrices.Select(matrix => matrix.Values.ToImmutableArray())],
            Regions = study.Regions,
            Tests = tests,
            OtherColumns = values.Columns[1..],
            DroppedRegions = values.DroppedRegions,
            Excluded = model.Excluded,
            Remarks = model.Remarks,
            Warnings = [.. model.Warnings, .. study.Warnings],
        };
        return Publish(study, results, findings);
    }

    internal static List<Outcome> OutcomesOf(Study study, List<NetworkValue>[] groups)
    {
        var systems = study.Systems?.Names ?? [];
        Outcome Of(NetworkValue value, int index)
        {
            var key = value.Domain is { } domain ? OutcomeKey.Of(value.Metric, domain, study.Pairs) : new(value.Metric);
            var place = new Place(
                Region: value.Region is { } region ? study.Regions[region].Name : null,
                Systems: value.Systems is var (a, b) ? new SystemPair(systems[a], b is { } other ? systems[other] : null) : null,
                Cost: value.Cost);
            return new Outcome(key, place) { Values = Array.ConvertAll(groups, own => own[index].Value) };
        }

        return [.. groups[0].Select(Of)];
    }

    private (RegionalValues Values, CovarianceModel Model) Read()
    {
        var participants = CompareWorkflow.ReadCovariates(options, context);
        string[] named = [.. Agreement.ColumnsOf(options), .. options.Subject is { } subject ? [subject] : Array.Empty<string>()];

        // A table that is joined by order need have no ids, and its first column may be a covariate.
        string? heading = options.ByOrder ? null : participants?.Columns[participants.IdColumn];
        string idHeading = string.IsNullOrEmpty(heading) ? "id" : heading;
        var values = RegionalTables.Read(plan.Input, named, options.Na, idHeading);
        var model = new CovarianceModel(values, options, participants);
        foreach (string line in CovarianceText.Sample(values.Regions, values.Columns[1..], values.DroppedRegions, model.Excluded))
        {
            context.Note(line);
        }

        var groups = model.Groups.Select(group => $"{group.Level} ({Wording.Count(group.Subjects, "subject")})");
        context.Note($"One network for each level of {model.Term}: {Wording.List(groups)}.");
        return (values, model);
    }

    private Study Screen(RegionalValues values, CovarianceModel model, ConnectivityMatrix[] matrices, IStudyStore store)
    {
        var networks = new GivenNetworks([.. model.Groups.Select(group => group.Level)], matrices, values.Regions);
        var input = plan.Input with { Weights = WeightKind.Correlation };
        return StudyLoader.Load(networks, input, store, context.Threads, progress: null, context.Cancellation);
    }

    private async Task<NetworkResult[]> MeasureAsync(Study study, IStudyStore store)
    {
        var job = new JobPlan(new Submission(study, plan.Analysis));
        await using var work = Work.Open(job.Spec, store, "networks", folder, context);
        var results = await work.FinishAsync(progress => context.Tell(
            new StageProgress("computing", (long)(progress.Fraction * study.Networks.Length), study.Networks.Length, "networks")
            {
                Fraction = progress.Fraction,
            }));
        return [.. study.Networks.Zip(results, job.Assemble)];
    }

    private async Task<ImmutableArray<GroupTest>> TestAsync(
        Study study, NetworkResult[] results, CovarianceModel model, IStudyStore store)
    {
        var observed = OutcomesOf(study, Array.ConvertAll(
            results,
            result => NetworkValue.Of(result, result.Network.Profile!.Value.WeightedCost, study, plan.Analysis).ToList()));
        string[] levels = [.. model.Groups.Select(group => group.Level)];
        var job = new CovarianceJob(study, plan.Analysis, model.Residuals, observed.Count);
        await using var work = Work.Open(job.Spec(options.Permutations, store), store, "permutations", folder, context);
        var watcher = new PermutationWatcher(work, options.Permutations, Estimate, context);
        var draws = job.Draws((await work.FinishAsync(watcher.Show))[0]);

        // Each network's first value is its weighted cost, which only such a failure leaves undefined.
        var firsts = Enumerable.Range(0, levels.Length).Select(group => group * observed.Count);
        if (draws.Exists(draw => firsts.Any(index => double.IsNaN(draw.Span[index]))))
        {
            throw new InputException(
                "Some shuffled groups have too few positive correlations for these costs. End --costs lower, or keep the "
                + "negative ones.");
        }

        return new GroupTests(levels, observed, draws).All();

        RunningP? Estimate(List<MeasureResult?[]> stored)
        {
            var some = job.Draws(stored[0]);
            var best = new GroupTests(levels, observed, some).OfIntegrals().Where(test => test.PFwe > 0).MinBy(test => test.PFwe);
            return best is null ? null : new RunningP(best.Outcome.Name, best.PFwe, some.Count);
        }
    }

    private CovarianceRecord Publish(Study study, NetworkResult[] results, CovarianceFindings findings)
    {
        var run = new RunRecord(study, plan.Analysis) { Input = plan.Input, Command = context.Command };
        var (_, written) = ResultWriter.Write(folder, run, results);
        var record = new CovarianceRecord(CovarianceFiles.Format, written.Run.Version, context.Command, plan, findings);
        CovarianceFiles.Write(folder, record);
        ReportWorkflow.Write(folder, record, context);
        return record;
    }
}
