using ActorCluster.Jobs;

namespace ActorCluster.Cluster;

/// <summary>A kind of thing that has an owner and can be shared, by the tables that hold it.</summary>
public sealed record Owned(string Table, string Key, string Shares)
{
    public static Owned Job { get; } = new("listings", "id", "listing_shares");

    public static Owned Consortium { get; } = new("consortia", "name", "consortium_shares");
}

/// <summary>A cluster's users, and what each of them owns, may read and has uploaded. Tokens are kept only as hashes.</summary>
public sealed class UserStore
{
    private static readonly Owned[] Kinds = [Owned.Job, Owned.Consortium];

    private readonly Database database;

    internal UserStore(Database database) => this.database = database;

    public Task<List<User>> ListAsync() => ReadAsync("order by name", null);

    public async Task<User?> FindAsync(string name) => (await ReadAsync("where name = @name", new { name })).FirstOrDefault();

    public async Task<User?> FindByTokenAsync(string tokenHash) =>
        (await ReadAsync("where token_hash = @tokenHash", new { tokenHash })).FirstOrDefault();

    /// <summary>False if the name or the token is another's. Repeating the same call is no conflict.</summary>
    /// <param name="replace">Gives an existing user this role and token in place of their own.</param>
    public async Task<bool> AddAsync(User user, string tokenHash, bool replace)
    {
        string onConflict = replace ? "(name) do update set role = @role, token_hash = @tokenHash" : "do nothing";
        if (await FindByTokenAsync(tokenHash) is not { } holder || holder.Name == user.Name)
        {
            await database.ExecuteAsync(
                $"insert into users (name, role, token_hash) values (@Name, @role, @tokenHash) on conflict {onConflict}",
                new { user.Name, role = user.Role.ToString(), tokenHash });
        }

        return await FindByTokenAsync(tokenHash) == user;
    }

    /// <summary>What they owned goes to the admin, so that a later user of the same name inherits nothing.</summary>
    public Task RemoveAsync(string name) => database.WriteAsync(async session =>
    {
        var names = new { name, admin = User.Admin.Name };
        await session.ExecuteAsync("delete from users where name = @name; delete from uploads where sender = @name", names);
        foreach (var kind in Kinds)
        {
            await session.ExecuteAsync($"update {kind.Table} set owner = @admin where owner = @name", names);
            await session.ExecuteAsync($"delete from {kind.Shares} where reader = @name", names);
        }
    });

    /// <summary>Null if there is no such thing.</summary>
    public async Task<string?> OwnerAsync(Owned kind, string key) =>
        (await database.QueryAsync<string>($"select owner from {kind.Table} where {kind.Key} = @key", new { key }))
            .FirstOrDefault();

    /// <summary>The keys of all that a user may see.</summary>
    public async Task<HashSet<string>> VisibleAsync(Owned kind, User user) =>
    [
        .. await database.QueryAsync<string>(
            $"select {kind.Key} from {kind.Table} where @all or owner = @Name "
                + $"union select shared from {kind.Shares} where reader = @Name",
            new { user.Name, all = user.Role == UserRole.Admin }),
    ];

    public Task ShareAsync(Owned kind, string key, string reader) => database.ExecuteAsync(
        $"insert into {kind.Shares} (shared, reader) values (@key, @reader) on conflict do nothing", new { key, reader });

    public Task UnshareAsync(Owned kind, string key, string reader) =>
        database.ExecuteAsync($"delete from {kind.Shares} where shared = @key and reader = @reader", new { key, reader });

    /// <summary>Takes a consortium's name for a user unless it is taken, and says whose it is.</summary>
    public async Task<string?> ClaimConsortiumAsync(string name, User user)
    {
        await database.ExecuteAsync(
            "insert into consortia (name, opened, owner) values (@name, @opened, @owner) on conflict do nothing",
            new { name, opened = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(), owner = user.Name });
        return await OwnerAsync(Owned.Consortium, name);
    }

    public Task RecordUploadsAsync(User sender, IEnumerable<string> hashes) => database.WriteAsync(session =>
        session.InsertNewAsync("uploads", ["hash", "sender"], hashes.Order().Select(hash => new object[] { hash, sender.Name })));

    /// <summary>Those of the blobs that the store does not have from this user, whoever else has sent them.</summary>
    public async Task<List<string>> NotUploadedAsync(User sender, IEnumerable<string> hashes)
    {
        string sql = $"select hash from uploads where sender = @Name and hash {database.Dialect.InKeys}";
        List<string> missing = [];
        foreach (string[] keys in hashes.Distinct().Chunk(Database.KeysInQuery))
        {
            missing.AddRange(keys.Except(await database.QueryAsync<string>(sql, new { sender.Name, keys })));
        }

        return missing;
    }

    private async Task<List<User>> ReadAsync(string clause, object? arguments)
    {
        var rows = await database.QueryAsync<(string Name, string Role)>($"select name, role from users {clause}", arguments);
        return rows.ConvertAll(row => new User(row.Name, Enum.Parse<UserRole>(row.Role)));
    }
}
