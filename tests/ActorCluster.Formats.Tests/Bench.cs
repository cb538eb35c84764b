using ActorCluster.Networks;

namespace ActorCluster.Formats.Tests;

/// <summary>A scratch folder and a real store to load studies with. It counts the calls to the store.</summary>
public abstract class Bench : IStudyStore, IDisposable
{
    private readonly TemporaryStudyStore store = new();
    private int files, blobCalls, noteCalls;

    internal TempFolder Folder { get; } = new();

    protected (int Blobs, int Notes) StoreCalls
    {
        get => (blobCalls, noteCalls);
        set => (blobCalls, noteCalls) = value;
    }

    public string PutBlob(ReadOnlyMemory<byte> content) => Counted(ref blobCalls).PutBlob(content);

    public byte[] GetBlob(string hash) => Counted(ref blobCalls).GetBlob(hash);

    public void PutNote(string key, byte[] note) => Counted(ref noteCalls).PutNote(key, note);

    public byte[] GetNote(string key) => Counted(ref noteCalls).GetNote(key);

    public void Dispose()
    {
        store.Dispose();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static IEnumerable<string> Names(Study study) => study.Networks.Select(network => network.Name);

    protected static IEnumerable<string> Column(Study study, string name) =>
        study.Networks.Select(network => network.Covariates[study.CovariateNames.IndexOf(name)]);

    protected static void Warns(Study study, params string[] words) =>
        Assert.Contains(study.Warnings, warning => words.All(warning.Contains));

    protected static void Refuses(Func<object> load, params string[] words)
    {
        string message = Assert.Throws<InputException>(load).Message;
        Assert.All(words, word => Assert.Contains(word, message));
    }

    /// <summary>A file whose extension says nothing of its format.</summary>
    protected string Save(byte[] bytes) => Folder.Write($"n{++files}.dat", bytes);

    protected string Save(string text) => Save(MatrixForms.Utf8(text));

    protected Study Load(params string[] inputs) => Load(new InputOptions(), inputs);

    protected Study Load(InputOptions options, params string[] inputs) =>
        StudyLoader.Load(options with { Inputs = [.. inputs] }, this, 2, CancellationToken.None);

    /// <summary>A network's upper triangle on the study's regions, as a worker would load it.</summary>
    protected double[] Values(Study study, int network = 0) => Matrix(study, network).Values.ToArray();

    protected ConnectivityMatrix Matrix(Study study, int network = 0) =>
        MatrixBlob.Decode(store.GetBlob(study.Networks[network].MatrixHash))
        .Select(study.RegionOrders[study.Networks[network].RegionOrder].AsSpan());

    private TemporaryStudyStore Counted(ref int calls)
    {
        Interlocked.Increment(ref calls);
        return store;
    }
}
