using System.Runtime.InteropServices;
using Akka.Actor;

namespace ActorCluster.Cluster;

/// <summary>All that computing needs of the database.</summary>
internal interface IWorkerStore
{
    Task<byte[]?> GetBlobAsync(string hash);

    Task<int> CountTriesAsync(TriesRequest request);
}

/// <summary>The database as a worker node reaches it: through the <see cref="StoreGateway"/> of any core node.</summary>
internal sealed class RemoteStore(ActorSystem system) : IWorkerStore
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(10);

    public async Task<byte[]?> GetBlobAsync(string hash)
    {
        var piece = await AskAsync<BlobPiece>(new ReadBlob(hash, 0));
        var blob = new byte[piece.Length];
        for (int filled = 0; !piece.Content.IsEmpty; piece = await AskAsync<BlobPiece>(new ReadBlob(hash, filled)))
        {
            piece.Content.CopyTo(blob, filled);
            filled += piece.Content.Length;
            if (filled == blob.Length)
            {
                return blob;
            }
        }

        return null;
    }

    public async Task<int> CountTriesAsync(TriesRequest request) => (await AskAsync<Tries>(request)).Count;

    private async Task<T> AskAsync<T>(IWireMessage request)
    {
        var cores = Members.ReachableCores(Akka.Cluster.Cluster.Get(system).State);
        if (cores.Count == 0)
        {
            throw new HostUnavailableException("No core node can be reached.");
        }

        try
        {
            var gateway = new RootActorPath(cores[Random.Shared.Next(cores.Count)].Address) / "user" / StoreGateway.Name;
            object answer = await system.ActorSelection(gateway).Ask<object>(request, Timeout);
            return answer is JobDeclined declined ? throw declined.ToException() : (T)answer;
        }
        catch (AskTimeoutException error)
        {
            throw new HostUnavailableException("A core node did not answer.", error);
        }
    }
}

/// <summary>Reads and writes the database on a core node for the worker nodes, which have no password.</summary>
internal sealed class StoreGateway(Stores stores) : UntypedActor
{
    public const string Name = "store";

    /// <summary>Heartbeats share the connection, and must not wait long behind a piece.</summary>
    private const int PieceBytes = 1 << 20;

    protected override void OnReceive(object message) =>
        Task.Run(() => AnswerAsync(message)).PipeTo(Sender, failure: fault => JobDeclined.For(stores.Database.Translate(fault)));

    private async Task<object> AnswerAsync(object request)
    {
        switch (request)
        {
            // The whole blob is checked against its hash before any of it leaves.
            case ReadBlob { Offset: 0 } first:
                byte[] whole = await stores.GetBlobAsync(first.Hash) ?? [];
                return new BlobPiece(ImmutableArray.Create(whole, 0, Math.Min(whole.Length, PieceBytes)), whole.Length);
            case ReadBlob later:
                byte[] piece = await stores.Matrices.ReadPieceAsync(later.Hash, later.Offset, PieceBytes) ?? [];
                return new BlobPiece(ImmutableCollectionsMarshal.AsImmutableArray(piece), 0);
            default:
                return new Tries(await stores.CountTriesAsync((TriesRequest)request));
        }
    }
}
