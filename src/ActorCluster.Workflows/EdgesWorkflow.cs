using ActorCluster.Formats;
using ActorCluster.Reports;
using ActorCluster.Statistics;

namespace ActorCluster.Workflows;

/// <summary>Screens a study, fits a model to every edge, and writes the networks and the report.</summary>
public static class EdgesWorkflow
{
    /// <param name="protocol">The one that the options follow, if any.</param>
    public static EdgeRecord Run(
        InputOptions input, ModelOptions options, string folder, WorkflowContext context, Protocol? protocol = null)
    {
        Formula.Parse(options.Model).FindTerm(options.Term);
        using var held = FolderLock.ToWrite(folder);
        EdgeTables.Check(folder);
        HtmlReport.Check(folder);

        // The matrices, then the edges' values, then what is permuted each take the room of the one before.
        using var matrices = new TemporaryStudyStore { MostExactBytes = EdgeValues.MostExactBytes };
        using var engine = PermutationEngine.For(options, folder, context);
        engine.Blobs = matrices;

        // Unless levels are measured, no network is too sparse.
        input = input with { Costs = options.EdgeCosts is { } costs ? [costs] : [] };
        var study = Screening.Load(input, matrices, WatchingRoom(context, matrices), keepSeries: false);
        study = EdgeFolder.Join(folder, study, keepNames: input.RegionsFile is not null);
        context.Tell(new StudyScreened(study));
        var own = new ModelOptions { Model = "", Na = options.Na };
        ProtocolCheck.Run(study, protocol, protocol is null ? null : protocol.ToAgreement() with { Own = own }, context);
        var model = StudyModel.Of(study, options);
        EdgeTables.Check(folder, study, model);

        var findings = Test(study, new RowSample(model), options, matrices, context.Host(engine));
        var written = EdgeTables.Write(folder, findings, context.Command);
        context.Tell(new EdgesTested(findings, written.Record with { Names = context.NamesIn(folder) }, folder));
        ReportWorkflow.Write(ReportContent.Of(folder, edges: written), context);
        return written.Record;
    }

    private static EdgeFindings Test(
        Study study, RowSample sample, ModelOptions options, TemporaryStudyStore store, AnalysisHost host)
    {
        var domain = study.Domains.FirstOrDefault(each => each.Costs == options.EdgeCosts);
        var values = new EdgeValues(study, sample.Networks, domain, store.File);
        store.File.RequireRoom(values.Bytes);
        var motion = EdgeMotion.Of(study, sample, store.GetBlob, host.Cancellation);
        var uses = sample.Networks.CountBy(network => study.Networks[network].MatrixHash!).ToDictionary();
        var outcomes = values.Gather(hash => uses[hash] == 1 ? store.TakeBlob(hash) : store.GetBlob(hash)!, host);
        bool isRounded = values.IsRounded || store.IsRounded;
        var findings = EdgeAnalysis.Run(study, sample, outcomes, options, host);
        return findings with
        {
            Motion = motion is null ? null : new MotionCheck(sample.MotionColumn!, [], motion),
            Remarks = isRounded ? [.. findings.Remarks, new SinglePrecision()] : findings.Remarks,
        };
    }

    // The first files tell what all will need, so a small disk is refused long before it is full.
    private static WorkflowContext WatchingRoom(WorkflowContext context, TemporaryStudyStore store) => context with
    {
        Tell = told =>
        {
            if (told is StageProgress { Stage: "screening" } read && long.IsPow2(read.Done))
            {
                long exact = store.MeanBytes * read.Total;
                store.File.RequireRoom(Math.Min(exact, Math.Max(store.MostExactBytes, exact / 2)));
            }

            context.Tell(told);
        },
    };
}
