namespace ActorCluster.Benchmarks;

/// <summary>One measurement, printed as a Markdown table. Every class that implements this can be run by its name.</summary>
internal interface IBenchmark
{
    string Name { get; }

    string Description { get; }

    void Run(string[] arguments);
}
