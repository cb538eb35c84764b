namespace ActorCluster.Studies;

/// <summary>Where screening leaves matrices, and notes that spare it reading a file twice. Safe for many threads.</summary>
public interface IStudyStore
{
    /// <summary>Keeps bytes under their SHA-256, in lower-case hex, and returns it.</summary>
    string PutBlob(ReadOnlyMemory<byte> content);

    byte[]? GetBlob(string hash);

    /// <summary>
    /// A note is never durable before the blobs that were put ahead of it. One that needs a blob spells its hash out in ASCII,
    /// by which a store that erases a subject knows what to keep.
    /// </summary>
    void PutNote(string key, byte[] note);

    byte[]? GetNote(string key);

    /// <summary>Erases all of subjects who are not in the study. A store that ends with its command need not.</summary>
    void ForgetAllBut(Study study)
    {
    }
}
