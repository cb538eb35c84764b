using System.Diagnostics;
using ActorCluster.Cluster;
using ActorCluster.Jobs;
using ActorCluster.Networks;
using ActorCluster.Testing;
using Akka.Actor;

namespace ActorCluster.Benchmarks;

/// <summary>
/// One real coordinator on PostgreSQL. Its workers answer at once, with every message encoded and decoded as on the wire.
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
        UnitsPerSecond(system, stores, swept, networks: 10_000);
        Console.WriteLine("| Unit | Units a second |\n|---|--:|");
        Console.WriteLine($"| A whole sweep: an integral and a curve, both stored | "
            + $"{UnitsPerSecond(system, stores, swept, 50_000):N0} |");
        Console.WriteLine($"| 40 stratified draws | {UnitsPerSecond(system, stores, sampled, 2000):N0} |");
    }

    private static double UnitsPerSecond(ActorSystem system, Stores stores, Measure[] measures, int networks)
    {
        var job = JobRecord.Of(new JobSpec(
            new Weighting(WeightKind.Correlation),
            [[.. Enumerable.Range(0, Regions)]],
            [.. Enumerable.Range(0, networks).Select(_ => new JobNetwork($"{Guid.NewGuid():N}{Guid.NewGuid():N}", 0))],
            [.. measures]));
        stores.Database.WriteAsync(session => MatrixStore.InsertAsync(
            session, job.Spec.Inputs.Select(hash => KeyValuePair.Create(hash, Array.Empty<byte>())))).Wait();
        stores.Jobs.AddAsync(job, DateTimeOffset.UtcNow).Wait();
        var context = new CoordinatorContext(
            stores,
            system.ActorOf(Producer.Of(() => new InstantWorker())),
            () => [new Lane("all", 64)],
            (_, cause) => throw cause);
        var coordinator = system.ActorOf(Producer.Of(() => new JobCoordinator(job.Id, context)));
        var clock = Stopwatch.StartNew();
        for (JobRequest request = new SubmitJob(job.Id);
            coordinator.Ask<JobReply>(request).Result.Progress!.Status == JobStatus.Running;
            request = new GetProgress(job.Id))
        {
            Thread.Sleep(200);
        }

        return networks * measures[0].Pieces / clock.Elapsed.TotalSeconds;
    }

    private sealed class InstantWorker : UntypedActor
    {
        private readonly WireSerializer wire = new((ExtendedActorSystem)Context.System);

        protected override void OnReceive(object message)
        {
            if (Carried(message) is Evaluate { Unit: var unit })
            {
                Sender.Tell(Carried(new UnitDone(
                    unit.Id, unit.Indices, [.. unit.Measures.Select(measure => SumOf(measure, unit.Id.Piece))])));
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
