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
        var study = Screening.Load(
            input with { Costs = options.Costs is { } costs ? [costs] : [] }, matrices, context, keepSeries: false);
        study = EdgeFolder.Join(folder, study, keepNames: input.RegionsFile is not null);
        context.Tell(new StudyScreened(study));
        var own = new ModelOptions { Model = "", Na = options.Model.Na };
        ProtocolCheck.Run(study, protocol, protocol is null ? null : protocol.ToAgreement() with { Own = own }, context);
        var model = StudyModel.Of(study, options.Model);
        EdgeTables.Check(folder, study, model);

        using var room = new TemporaryValues();
        var (sample, host) = (new RowSample(model), context.Host(engine));
        var domain = study.Domains.FirstOrDefault(each => each.Costs == options.Costs);
        var outcomes = new EdgeValues(study, sample.Networks, domain, room).Gather(hash => matrices.GetBlob(hash)!, host);
        var findings = EdgeAnalysis.Run(study, sample, outcomes, options, host);
        var written = EdgeTables.Write(folder, findings, context.Command);
        context.Tell(new EdgesTested(findings, written.Record with { Names = context.NamesIn(folder) }, folder));
        ReportWorkflow.Write(ReportContent.Of(folder, edges: written), context);
        return written.Record;
    }
}
