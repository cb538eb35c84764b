using System.Diagnostics;
using ActorCluster.Jobs;
using ActorCluster.Networks;
using ActorCluster.Testing;
using ActorCluster.Workflows;

namespace ActorCluster.Benchmarks;

/// <summary>
/// A real node as the hub of many sites. Each site is another subset of one simulated study, so that the networks are measured
/// once: the size of a site's sums does not depend on whose they are.
/// </summary>
internal sealed class HubBenchmark : IBenchmark
{
    private const int Regions = 400;
    private const int Subjects = 24;
    private static readonly WorkflowContext Quiet = WorkflowContext.Silent;

    public string Name => "hub";

    public string Description => "Folding and fitting the sums of 200 sites with 400 regions. Arguments: [SITES] [edges]";

    public void Run(string[] arguments)
    {
        int sites = arguments.Select(word => int.TryParse(word, out int number) ? number : 0).FirstOrDefault(n => n > 0, 200);
        var request = new ProtocolRequest(
            new InputOptions { Costs = [CostDomain.Parse("0.05:0.4")] },
            new AnalysisOptions { Metrics = ["global-efficiency"], Nodal = true },
            new ModelOptions { Model = "condition + (1|subject)" },
            Edges: arguments.Contains("edges"));
        using var folder = new TempFolder();
        using var postgres = new Postgres();
        using var cluster = new TestCluster(postgres.NewDatabase(), 1).StartAll();
        MeasureAsync(cluster, folder, request, sites).GetAwaiter().GetResult();
    }

    private static async Task MeasureAsync(TestCluster cluster, TempFolder folder, ProtocolRequest request, int count)
    {
        Uri[] url = [new(cluster.Url(0))];
        using var connection = new ServerConnection(url, null, null, _ => { });
        var lead = new ConsortiumClient(connection, "benchmark");
        var invitations = await new InviteWorkflow(lead, folder["invitations"], Quiet) { HubUrl = cluster.Url(0) }
            .OpenAsync([.. Enumerable.Range(1, count).Select(site => $"site-{site}")], request);
        async Task<double> SendAsync(string path, Func<HubClient, Task> send)
        {
            var invitation = Invitation.Read(path);
            using var own = new ServerConnection(url, invitation.Token, null, _ => { });
            return await TimeAsync(() => send(new HubClient(own, invitation)));
        }

        SimulatedStudy.Write(folder["study"], new SimulationOptions { Subjects = Subjects, Conditions = 2, Regions = Regions });
        var input = new InputOptions { Inputs = [folder["study/study.csv"]] };
        var coverage = new CheckWorkflow(new Plan(input, request.Analysis), Quiet)
        { CoveragePath = folder["coverage.json"] }.Run().Coverage!;
        foreach (string invitation in invitations)
        {
            byte[] unmarked = CoverageFile.ToBytes(coverage with { Fingerprint = [] });
            await SendAsync(invitation, hub => hub.SendCoverageAsync(unmarked, default));
        }

        var protocol = Protocol.Parse(
            await lead.FileAsync((await lead.ViewAsync(false, default)).Protocol!, default), "protocol");
        var plan = new Plan(protocol.Input with { Inputs = input.Inputs }, protocol.Analysis);
        await new RunWorkflow(plan, Quiet) { Protocol = protocol }
            .LocallyAsync(folder["results"]);
        double idle = PeakMegabytes(cluster[0]), uploads = 0, bytes = 0;
        foreach (var (site, invitation) in invitations.Index())
        {
            byte[] sums = SumsOf(site, folder, request.Edges);
            bytes += sums.Length;
            uploads += await SendAsync(invitation, hub => hub.SendSumsAsync(sums, default));
        }

        double estimate = await TimeAsync(() => lead.ViewAsync(estimates: true, default));
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { Timeout = Timeout.InfiniteTimeSpan };
        double all = await TimeAsync(() => http.GetByteArrayAsync($"{cluster.Url(0)}/api/v1/consortia/benchmark/results.zip"));
        Console.WriteLine(
            "| Sites | Outcomes | MB a site | Check and store one, s | Running estimate, s | Fold, fit and report, s "
            + "| Hub's peak MB, before the sums | After all |\n|--:|---|--:|--:|--:|--:|--:|--:|");
        Console.WriteLine(
            $"| {count} | {Regions} regions{(request.Edges ? " and their edges" : "")} | {Timing.Figure(bytes / count / 1e6)} "
            + $"| {Timing.Figure(uploads / count)} | {Timing.Figure(estimate)} | {Timing.Figure(all)} | {idle:0} "
            + $"| {PeakMegabytes(cluster[0]):0} |");
    }

    /// <summary>A site leaves out the subjects that the bits of its number name.</summary>
    private static byte[] SumsOf(int site, TempFolder folder, bool edges)
    {
        var leftOut = Enumerable.Range(0, 12).Where(bit => ((site + 1) >> bit & 1) == 1).Select(bit => $"sub-{bit + 1:000}");
        var own = new ModelOptions { Model = "", Where = [$"subject!={string.Join(',', leftOut)}"] };
        var request = new ExportRequest(ExportKind.Sums, folder["sums"]) { Model = own, Edges = edges, IsDraft = true };
        ExportWorkflow.Run(folder["results"], request, Quiet);

        // With its fingerprint, the hub would see the same scans again.
        var sums = SumsExport.Open(folder["sums"]).Content with { Fingerprint = [] };
        using (var file = File.Create(folder[$"sums/{SumsExport.FileName}"]))
        {
            SumsExport.Write(file, sums);
        }

        return SumsPackage.Pack(folder["sums"]);
    }

    private static async Task<double> TimeAsync(Func<Task> work)
    {
        var clock = Stopwatch.StartNew();
        await work();
        return clock.Elapsed.TotalSeconds;
    }

    private static double PeakMegabytes(ChildProcess node)
    {
        using var process = Process.GetProcessById(node.Id);
        return process.PeakWorkingSet64 / 1e6;
    }
}
