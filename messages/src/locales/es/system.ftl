system-error =
    { $kind ->
        [NotFound] no existe
        [PermissionDenied] no tienes permiso
        [AlreadyExists] ya existe
        [IsADirectory] es una carpeta
        [NotADirectory] una parte de la ruta no es una carpeta
        [DirectoryNotEmpty] la carpeta no está vacía
        [InvalidFilename] el nombre no es válido o es demasiado largo
        [FilesystemLoop] los enlaces de la ruta forman un ciclo
        [ReadOnlyFilesystem] el disco es de solo lectura
        [StorageFull] no queda espacio en el disco
        [QuotaExceeded] se agotó tu espacio en el disco
        [FileTooLarge] el archivo es demasiado grande
        [ResourceBusy] otro programa lo está usando
        [BrokenPipe] se cerró el programa que leía la salida
        [TimedOut] se agotó el tiempo de espera
        [OutOfMemory] no hay suficiente memoria
        [AddrInUse] la dirección ya está en uso
        [AddrNotAvailable] esa dirección no es de esta computadora
       *[other] { $text }
    }
