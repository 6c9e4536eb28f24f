;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; Stand-ins for other computers. There is no network, so their files are kept in a directory of this machine's disk.

(defflavor stand-in-host (system-type) (si:basic-host)
  :gettable-instance-variables
  :inittable-instance-variables
  (:documentation "A host with another system's file names, whose files are under the directory of its name on LM."))

(defconst *stand-in-flavors*
          '((:its . its-pathname) (:tops-20 . tops20-pathname) (:tenex . tenex-pathname) (:vms . vms-pathname)
            (:unix . unix-pathname) (:multics . multics-pathname) (:lispm . stand-in-pathname))
  "The flavor of pathname for each system type.")

(defmethod (stand-in-host :pathname-flavor) ()
  (cdr (assq system-type *stand-in-flavors*)))

(defvar si:host-alist () "A list of (name host names system-type machine-type site) for each stand-in host.")

(defun add-file-host (name system-type &rest nicknames)
  "Make NAME a host with the file names of SYSTEM-TYPE: :ITS, :TOPS-20, :TENEX, :VMS, :UNIX, :MULTICS or :LISPM.
Its files are kept in LM:name; and the directories under that."
  (check-arg system-type (assq system-type *stand-in-flavors*) "a system type such as :ITS, :TOPS-20 or :UNIX")
  (let ((old (get-pathname-host name t)))
    (cond ((null old)
           (let* ((name (string-upcase name))
                  (host (make-instance 'stand-in-host :name name :system-type system-type :nicknames nicknames)))
             (push (list name host (append nicknames (list name)) system-type nil site-name) si:host-alist)
             (add-pathname-host host)))
          ((and (typep old 'stand-in-host) (eq (send old :system-type) system-type)) old)
          (t (ferror nil "There is already a host ~A, of another kind." old)))))

(defflavor stand-in-pathname () (translating-pathname)
  (:documentation "A file of a stand-in host. All of the host's devices are the same directory."))

(defmethod (stand-in-pathname :type-on-disk) ()
  (values (send self :canonical-type)))

(defmethod (stand-in-pathname :next-pathname) ()
  (make-pathname :host "LM" :raw-directory (cons (send host :name) (directory-components directory))
                 :raw-name name :raw-type (send self :type-on-disk)
                 :version (if (eq version :unspecific) :newest version)))

(defmethod (stand-in-pathname :back-translated-pathname) (pathname)
  (let ((components (directory-components (send pathname :directory))))
    (if (and (eq (send pathname :host) (get-pathname-host "LM")) (equal (car components) (send host :name)))
        (send self :new-pathname :raw-directory (or (cdr components) :root) :raw-name (send pathname :name)
              :raw-type (send pathname :canonical-type) :version (send pathname :version))
      pathname)))

;;; What the syntaxes share

(defflavor foreign-pathname () (stand-in-pathname)
  (:documentation "A stand-in's pathname that is not written as this machine's own are."))

(defmethod (foreign-pathname :string-for-printing) ()
  (string-append (send host :name) ": " (send self :string-for-host)))

(defmethod (foreign-pathname :readable-string) ()
  (send self :string-for-printing))

(defun namestring-words (text delimiters &optional quotes (case-function #'char-upcase))
  "TEXT, less its host, cut at the characters in DELIMITERS. Each element is a word and the delimiter after it."
  (loop with rest = (string-trim " " (nth-value 1 (%namestring-host text)))
        with word = () and quoted-p = nil
        for char in (append (listarray rest) '(nil))
        if (or (null char) (and (not quoted-p) (string-search-char char delimiters)))
          collect (cons (fillarray (make-string (length word)) (nreverse word)) char)
          and do (setq word ())
        else if (and (not quoted-p) quotes (string-search-char char quotes))
          do (setq quoted-p t)
        else do (push (if quoted-p char (funcall case-function char)) word)
                (setq quoted-p nil)))

(defun word-component (word)
  (cond ((member word '(nil "" "↔")) nil)
        ((equal word "*") :wild)
        (t word)))

(defun word-version (word)
  "The version that WORD spells, or NIL."
  (cond ((member word '(">" "0")) :newest)
        ((member word '("<" "-2")) :oldest)
        ((and (plusp (length word)) (loop for char being the array-elements of word always (digit-char-p char)))
         (valid-version (parse-integer word)))))

(defun component-word (component &optional specials quote)
  "How COMPONENT is written, with QUOTE before any of SPECIALS and any lower-case letter."
  (cond ((eq component :wild) "*")
        ((not (stringp component)) "")
        (t (with-output-to-string (stream)
             (loop for char being the array-elements of component
                   do (and quote (or (lower-case-p char) (string-search-char char specials)) (send stream :tyo quote))
                      (send stream :tyo char))))))

(defflavor device-mixin () ()
  (:required-flavors foreign-pathname)
  (:documentation "For systems whose file names begin with a device."))

(defmethod (device-mixin :valid-device) (new-device new-directory)
  (if (memq new-device '(nil :unspecific))
      (and new-directory (send self :primary-device))
    (valid-component new-device nil)))

(defmethod (device-mixin :device-wild-p) ()
  (eq device :wild))
