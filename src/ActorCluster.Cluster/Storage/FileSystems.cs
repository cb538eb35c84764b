namespace ActorCluster.Cluster;

internal static class FileSystems
{
    private static readonly string[] Networked =
    [
        "nfs", "cifs", "smb", "lustre", "gpfs", "beegfs", "fhgfs", "ceph", "gluster", "panfs", "afs", "weka",
        "9p", "v9fs", "fuse", "virtiofs",
    ];

    /// <summary>
    /// Whether a folder may be on a network file system. When in doubt it is, since that choice is only slower.
    /// </summary>
    public static bool IsNetworked(string folder)
    {
        try
        {
            // Outside Windows any path stands for its own file system, whatever links lead there.
            var drive = new DriveInfo(OperatingSystem.IsWindows() ? Path.GetPathRoot(folder)! : folder);
            return drive.DriveType is DriveType.Network or DriveType.Unknown
                ? !IsLocalFormat(drive.DriveFormat)
                : IsNetworkFormat(drive.DriveFormat);
        }
        catch (Exception error) when (error is IOException or ArgumentException or UnauthorizedAccessException)
        {
            return true;
        }
    }

    internal static bool IsNetworkFormat(string format) =>
        format.Length == 0 || Array.Exists(Networked, name => format.StartsWith(name, StringComparison.OrdinalIgnoreCase));

    private static bool IsLocalFormat(string format) =>
        format is "overlay" or "overlayfs" or "apfs" or "f2fs" or "zfs" or "bcachefs";
}
