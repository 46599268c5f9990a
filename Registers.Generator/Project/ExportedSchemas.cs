using System.Reflection.Metadata;
using Microsoft.CodeAnalysis;
using Registers.Schemas.Reading;

namespace Registers.Generator.Project;

/// <summary>
/// Finds the schemas that a referenced assembly carries. It reads the reference directly: going through the project's
/// compilation would rerun the pipeline on every keystroke.
/// </summary>
internal static class ExportedSchemas
{
    private const string Namespace = "Registers.CompilerServices";
    private const string Attribute = "ExportedSchemaAttribute";

    public static IEnumerable<SchemaFile> In(MetadataReference reference)
    {
        try
        {
            return reference switch
            {
                CompilationReference project => [.. InProject(project.Compilation)],
                PortableExecutableReference file when file.GetMetadata() is AssemblyMetadata assembly =>
                [
                    .. InAssembly(assembly.GetModules()[0].GetMetadataReader()),
                ],
                _ => [],
            };
        }
        catch (Exception exception) when (exception is BadImageFormatException or IOException or InvalidOperationException)
        {
            return []; // The compiler reports a reference that cannot be read.
        }
    }

    private static IEnumerable<SchemaFile> InProject(Compilation compilation) =>
        from attribute in compilation.Assembly.GetAttributes()
        where
            attribute is { AttributeClass.Name: Attribute, ConstructorArguments.Length: 2 }
            && attribute.AttributeClass.ContainingNamespace.ToDisplayString() == Namespace
        select Exported(attribute.ConstructorArguments[0].Value as string, attribute.ConstructorArguments[1].Value as string);

    private static IEnumerable<SchemaFile> InAssembly(MetadataReader reader)
    {
        foreach (CustomAttributeHandle handle in reader.GetAssemblyDefinition().GetCustomAttributes())
        {
            CustomAttribute attribute = reader.GetCustomAttribute(handle);
            if (
                attribute.Constructor.Kind == HandleKind.MemberReference
                && reader.GetMemberReference((MemberReferenceHandle)attribute.Constructor).Parent
                    is { Kind: HandleKind.TypeReference } parent
                && reader.GetTypeReference((TypeReferenceHandle)parent) is var type
                && reader.StringComparer.Equals(type.Name, Attribute)
                && reader.StringComparer.Equals(type.Namespace, Namespace)
            )
            {
                BlobReader arguments = reader.GetBlobReader(attribute.Value);
                arguments.ReadUInt16(); // The prolog, ECMA-335 II.23.3
                yield return Exported(arguments.ReadSerializedString(), arguments.ReadSerializedString());
            }
        }
    }

    private static SchemaFile Exported(string? name, string? text) => new(name ?? "", text, IsExported: true);
}
