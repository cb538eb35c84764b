using ActorCluster.Formats;
using ActorCluster.Reports;
using ActorCluster.Statistics;

namespace ActorCluster.Workflows;

/// <summary>Screens a study, fits a model to every edge, and writes the networks and the report.</summary>
public static class EdgesWorkflow
{
    /// <param name="protocol">The one that the options follow, if any.</param>
    public static EdgeRecord Run(
        InputOptions input, EdgeOptions options, string folder, WorkflowContext context, Protocol? protocol = null)
    {
        Formula.Parse(options.Model.Model).FindTerm(options.Model.Term);
        using var held = FolderLock.ToWrite(folder);
        EdgeTables.Check(folder);
        HtmlReport.Check(folder);
        using var engine = PermutationEngine.For(options.Model, folder, context);

        // Unless levels are measured, no network is too sparse.
        using var matrices = new TemporaryStudyStore();
        var study = Screening.Load(input with { Costs = options.Costs is { } costs ? [costs] : [] }, matrices, context);
        study = EdgeFolder.Join(folder, study, keepNames: input.RegionsFile is not null);
        context.Tell(new StudyScreened(study));
        var own = new ModelOptions { Model = "", Na = options.Model.Na };
        ProtocolCheck.Run(study, protocol, protocol is null ? null : protocol.ToAgreement() with { Own = own }, context);
        EdgeTables.Check(folder, study, StudyModel.Of(study, options.Model));

        using var room = new TemporaryValues();
        options = options with { Model = options.Model with { Threads = context.Threads } };
        var findings = EdgeAnalysis.Run(study, matrices, room, options, context.Cancellation, engine.Host);
        var written = EdgeTables.Write(folder, findings, context.Command);
        context.Tell(new EdgesTested(findings, written.Record with { Names = context.NamesIn(folder) }, folder));
        ReportWorkflow.Write(ReportContent.Of(folder, edges: written), context);
        return written.Record;
    }
}
