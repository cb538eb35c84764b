namespace ActorCluster.Server.Tests;

public sealed class CertificateTests : IDisposable
{
    private const string Address = "127.0.0.1";
    private readonly TestAuthority root = new();

    public void Dispose() => root.Dispose();

    [Fact]
    public async Task An_intermediate_authority_vouches_for_its_own_certificates_and_no_others()
    {
        using TestAuthority department = new(root), namesake = new(root);
        await using var node = await TestNode.StartAsync(https: department.Sign(Address));
        await using var misnamed = await TestNode.StartAsync(https: department.Sign("127.0.0.2"));
        await using var missigned = await TestNode.StartAsync(https: WithoutItsAuthority(namesake.Sign(Address)));

        Assert.True(await IsTrustedAsync(node, root));
        Assert.True(await IsTrustedAsync(node, department));
        Assert.False(await IsTrustedAsync(node, namesake));
        Assert.False(await IsTrustedAsync(misnamed, department));
        Assert.False(await IsTrustedAsync(missigned, department));
        Assert.True(await IsTrustedAsync(missigned, namesake));
    }

    [Fact]
    public async Task A_renewed_certificate_is_served_once_both_of_its_files_are_there()
    {
        using var next = new TestAuthority();
        HttpsFiles served = root.Sign(Address), renewed = next.Sign(Address);
        await using var node = await TestNode.StartAsync(https: served);

        File.Copy(renewed.CertificateFile, served.CertificateFile, overwrite: true);
        Assert.True(await IsTrustedAsync(node, root));
        File.Copy(renewed.KeyFile, served.KeyFile, overwrite: true);

        Assert.True(await IsTrustedAsync(node, next));
    }

    private static HttpsFiles WithoutItsAuthority(HttpsFiles files)
    {
        File.WriteAllText(files.CertificateFile, Pem.Certificates("", files.CertificateFile)[0].ExportCertificatePem());
        return files;
    }

    private static async Task<bool> IsTrustedAsync(TestNode node, TestAuthority authority)
    {
        using var connection = new ServerConnection([node.Url], null, authority.File, _ => { });
        try
        {
            return await ConsortiumClient.ListAsync(connection, default) is [];
        }
        catch (ServerException error) when (error.Message.Contains("--server-ca", StringComparison.Ordinal))
        {
            return false;
        }
    }
}
