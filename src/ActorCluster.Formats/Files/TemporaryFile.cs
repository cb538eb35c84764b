namespace ActorCluster.Formats;

public static class TemporaryFile
{
    /// <summary>A private, unbuffered file that is gone once it is closed, or its process is killed.</summary>
    public static FileStream Create()
    {
        string path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        File.Delete(path);
        return file;
    }
}
