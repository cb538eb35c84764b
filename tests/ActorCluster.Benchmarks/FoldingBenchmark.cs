using System.Diagnostics;
using System.Security.Cryptography;
using ActorCluster.Cluster;
using ActorCluster.Jobs;
using ActorCluster.Networks;
using ActorCluster.Testing;
using Akka.Actor;

namespace ActorCluster.Benchmarks;

/// <summary>
/// One real coordinator on PostgreSQL. Its 32 nodes answer at once, with every message encoded and decoded as on the wire.
/// </summary>
internal sealed class FoldingBenchmark : IBenchmark
{
    private const int Regions = 100;

    public string Name => "folding";

    public string Description => "The units a second that one coordinator can fold";

    public void Run(string[] arguments)
    {
        using var postgres = new Postgres();
        using var database = new PostgresDatabase(postgres.NewDatabase());
        database.PrepareAsync().Wait();
        var stores = new Stores(database, Console.Error.WriteLine);
        using var system = ActorSystem.Create("costint", ActorConfig.For(database, "akka.loglevel = off"));
        var levels = new LevelRange(1, ConnectivityMatrix.PairsOf(Regions));
        var efficiency = Metrics.Find("local-efficiency")!;
        Measure[] swept =
            [new SweptIntegral(efficiency) { Levels = levels }, new SweptCurve(efficiency, 100) { Levels = levels }];
        Measure[] sampled =
            [new SampledIntegral(Metrics.Find("betweenness")!, Estimator.Stratified, 1000) { Levels = levels }.InPiecesOf(40)];
        UnitRates(system, stores, swept, networks: 10_000);
        Console.WriteLine("| What | A second | A second of this process's CPU |\n|---|--:|--:|");
        Console.WriteLine($"| Whole sweeps: an integral and a curve, both stored | {UnitRates(system, stores, swept, 50_000)} |");
        Console.WriteLine($"| Units of 40 stratified draws | {UnitRates(system, stores, sampled, 2000)} |");
        foreach (int regions in (int[])[90, 400])
        {
            Console.WriteLine($"| Matrices of {regions} regions, read and checked singly | {ReadRates(stores, regions)} |");
        }
    }

    private static string Rates(int count, Action work)
    {
        var before = Environment.CpuUsage.TotalTime;
        var clock = Stopwatch.StartNew();
        work();
        return $"{count / clock.Elapsed.TotalSeconds:N0} | {count / (Environment.CpuUsage.TotalTime - before).TotalSeconds:N0}";
    }

    private static string ReadRates(Stores stores, int regions)
    {
        const int Reads = 1000;
        byte[] blob = RandomNumberGenerator.GetBytes(8 * ConnectivityMatrix.PairsOf(regions));
        string hash = Sha256.Of(blob);
        stores.Matrices.PutAsync([blob]).Wait();
        return Rates(Reads, () => Enumerable.Range(0, Reads).ToList().ForEach(_ => stores.GetBlobAsync(hash).Wait()));
    }

    private static string UnitRates(ActorSystem system, Stores stores, Measure[] measures, int networks)
    {
        var job = JobRecord.Of(new JobSpec(
            new Weighting(WeightKind.Correlation),
            [[.. Enumerable.Range(0, Regions)]],
            [.. Enumerable.Range(0, networks).Select(_ => new JobNetwork($"{Guid.NewGuid():N}{Guid.NewGuid():N}", 0))],
            [.. measures]));
        stores.Jobs.AddAsync(job, DateTimeOffset.UtcNow).Wait();
        var nodes = Enumerable.Range(0, 32)
            .ToDictionary(node => $"{node}", _ => system.ActorOf(Producer.Of(() => new InstantNode())));
        ImmutableArray<Lane> lanes = [.. nodes.Keys.Select(name => new Lane(name, 32))];
        var context = new CoordinatorContext(
            stores,
            system.ActorOf(Producer.Of(() => new LaneRouter(lane => nodes[lane]))),
            () => lanes,
            (_, cause) => throw cause);
        var coordinator = system.ActorOf(Producer.Of(() => new JobCoordinator(job.Id, context)));
        return Rates(networks * measures[0].Pieces, () =>
        {
            JobRequest request = new SubmitJob(job.Id);
            while (coordinator.Ask<JobReply>(request).Result.Progress!.Status == JobStatus.Running)
            {
                request = new GetProgress(job.Id);
                Thread.Sleep(50);
            }
        });
    }

    private sealed class InstantNode : UntypedActor
    {
        private readonly WireSerializer wire = new((ExtendedActorSystem)Context.System);

        protected override void OnReceive(object message)
        {
            if (Carried(message) is Orders orders)
            {
                var done = orders.All.Select(order => new UnitDone(
                    order.Id, order.Unit.Indices, [.. order.Unit.Measures.Select(measure => SumOf(measure, order.Id.Piece))]));
                Sender.Tell(Carried(new UnitsDone([.. done])));
            }
        }

        private static PartialSum SumOf(Measure measure, int piece) => measure switch
        {
            SampledIntegral draws => new PartialSum
            {
                Draws = [SampleSums.Of(Enumerable.Range(piece * draws.PieceSize, draws.PieceSize)
                    .Select(draw => StratumSums.Of(draw % 100, [draw])))],
            },
            SweptCurve curve => new PartialSum { Values = [.. Enumerable.Repeat(0.5, curve.Points)] },
            _ => new PartialSum { Total = 0.5, Mass = 1 },
        };

        private object Carried(object message) => wire.FromBinary(wire.ToBinary(message), wire.Manifest(message));
    }
}
