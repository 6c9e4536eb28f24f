;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; The file names of ITS, TOPS-20, Tenex, VMS, Unix and Multics.

;;; ITS: DSK: DIRECTORY; FN1 FN2

(defvar *its-uninteresting-types* '("LISP" "TEXT" nil :unspecific)
  "The types whose files have their version as the second name on ITS.")

(defflavor its-pathname () (device-mixin foreign-pathname))

(defmethod (its-pathname :primary-device) () "DSK")

(defun six-characters (component)
  (if (stringp component) (substring component 0 (min 6 (length component))) component))

(defmethod (its-pathname :with-components) (new-device new-directory new-name new-type new-version)
  (cond ((not (member new-type *its-uninteresting-types*)) (setq new-version :unspecific))
        ((stringp new-type)
         (setq new-type :unspecific new-version (if (memq new-version '(nil :unspecific)) :newest new-version)))
        (new-version (setq new-type :unspecific)))
  (intern-pathname host (six-characters new-directory) (six-characters new-name) (six-characters new-type) new-version
                   (send self :valid-device (six-characters new-device) new-directory)))

(defmethod (its-pathname :parse-text) (text ignore)
  (let ((new-device nil) (new-directory nil) (names ()))
    (loop for (word . delimiter) in (namestring-words text " :;" "⊃≡")
          do (cond ((equal word ""))
                   ((eql delimiter #/:) (setq new-device word))
                   ((eql delimiter #/;) (setq new-directory (word-component word)))
                   (t (setq names (append names (list word))))))
    (and (cddr names) (ferror 'pathname-parse-error "~*~S has more than two file names." 0 text))
    (let ((new-version (word-version (second names))))
      (send self :with-components new-device new-directory (word-component (first names))
            (and (null new-version) (word-component (second names))) new-version))))

(defun its-word (component)
  (component-word component " :;⊃≡" #/≡))

(defmethod (its-pathname :fn1) ()
  (if (or (stringp name) (eq name :wild)) (its-word name) "↔"))

(defmethod (its-pathname :fn2) ()
  (cond ((not (memq type '(nil :unspecific))) (its-word type))
        ((numberp version) (format nil "~D" version))
        (t (selectq version (:newest ">") (:oldest "<") (:wild "*") (otherwise "")))))

(defmethod (its-pathname :string-for-directory) ()
  (format nil "~@[~A: ~]~{~A; ~}" (and (not (member device '(nil :unspecific "DSK"))) (its-word device))
          (mapcar #'its-word (directory-components directory))))

(defmethod (its-pathname :string-for-dired) ()
  (if (equal (send self :fn2) "")
      (its-word name)
    (string-append (send self :fn1) " " (send self :fn2))))

(defmethod (its-pathname :type-on-disk) ()
  (if (eq type :unspecific) :lisp (values (send self :canonical-type))))

(defmethod (its-pathname :type-and-version) ()
  (let* ((fn2 (send self :fn2))
         (split (min 3 (length fn2))))
    (values (substring fn2 0 split) (word-version (substring fn2 split)))))

(defmethod (its-pathname :new-type-and-version) (new-type new-version)
  (let ((word (string new-type)))
    (send self :new-type (format nil "~A~3,'0D" (substring word 0 (min 3 (length word))) new-version))))

;;; TOPS-20: PS:<DIRECTORY.SUBDIRECTORY>NAME.TYPE.VERSION

(defflavor tops20-pathname () (device-mixin foreign-pathname))
(defflavor tenex-pathname () (tops20-pathname))
(defflavor vms-pathname () (tenex-pathname))

(defmethod (tops20-pathname :primary-device) () "PS")
(defmethod (tenex-pathname :primary-device) () "DSK")
(defmethod (vms-pathname :primary-device) () "USRD$")

(defmethod (tops20-pathname :version-mark) () ".")
(defmethod (tenex-pathname :version-mark) () ";")

(defmethod (tops20-pathname :directory-format) () "<~{~A~^.~}>")
(defmethod (vms-pathname :directory-format) () "[~{~A~^.~}]")

(defmethod (tops20-pathname :parse-text) (text ignore)
  (let ((new-device nil) (names ()) (fields ()) (inside-p nil))
    (loop for (word . delimiter) in (namestring-words text ":<>[].;" "⊗")
          as bare = (string-trim " " word)
          do (cond ((eql delimiter #/:) (setq new-device bare))
                   ((memq delimiter '(#/< #/[)) (setq inside-p t))
                   (inside-p (push bare names) (setq inside-p (not (memq delimiter '(#/> #/])))))
                   (t (push bare fields))))
    (destructuring-bind (&optional new-name new-type version-word . extra) (nreverse fields)
      (let ((new-version (if (equal version-word "*") :wild (word-version version-word))))
        (if (or inside-p extra (and (word-component version-word) (null new-version)))
            (ferror 'pathname-parse-error "~*~S is not a file name on ~A." 0 text host))
        (send self :with-components new-device
              (if (equal names '("")) :root (valid-directory (nreverse names) t))
              (word-component new-name) (if (equal new-type "") :unspecific (word-component new-type)) new-version)))))

(defun tops20-word (component)
  (component-word component ":<>[].;⊗" #/⊗))

(defmethod (tops20-pathname :string-for-directory) ()
  (format nil "~@[~A:~]~@[~?~]" (and (not (memq device '(nil :unspecific))) (tops20-word device))
          (and directory (send self :directory-format))
          (list (mapcar #'tops20-word (directory-components directory)))))

(defmethod (tops20-pathname :string-for-dired) ()
  (let ((suffix (if (numberp version) version (selectq version (:oldest -2) (:wild "*")))))
    (format nil "~A~@[.~A~]~@[~A~D~]" (tops20-word name) (if type (tops20-word type) (and suffix "↔"))
            (and suffix (send self :version-mark)) suffix)))

;;; Unix: /directory/subdirectory/name.type.  Multics: >directory>subdirectory>name.type

(defflavor unix-pathname () (foreign-pathname))
(defflavor multics-pathname () (unix-pathname))

(defmethod (unix-pathname :separator) () #//)
(defmethod (multics-pathname :separator) () #/>)

(defmethod (unix-pathname :up-text) () "..//")
(defmethod (multics-pathname :up-text) () "<")

(defun invert-case (component)
  "Goes between raw and interchange forms where lower case is the custom."
  (cond ((consp component) (mapcar #'invert-case component))
        ((not (stringp component)) component)
        ((equal component (string-upcase component)) (string-downcase component))
        ((equal component (string-downcase component)) (string-upcase component))
        (t component)))

(defmethod (unix-pathname :raw-directory) () (invert-case directory))
(defmethod (unix-pathname :raw-name) () (invert-case name))
(defmethod (unix-pathname :raw-type) () (invert-case type))

(defmethod (unix-pathname :new-raw-directory) (raw) (send self :new-pathname :raw-directory (invert-case raw)))
(defmethod (unix-pathname :new-raw-name) (raw) (send self :new-pathname :raw-name (invert-case raw)))
(defmethod (unix-pathname :new-raw-type) (raw) (send self :new-pathname :raw-type (invert-case raw)))

(defmethod (unix-pathname :with-components) (ignore new-directory new-name new-type new-version)
  (intern-pathname host new-directory new-name new-type (and new-version :unspecific)))

(defmethod (unix-pathname :parse-text) (text ignore)
  (let* ((separator (send self :separator))
         (words (namestring-words text (if (eql separator #/>) "><" "//") nil #'identity))
         (file (caar (last words)))
         (dot (string-reverse-search-char #/. file nil (min 1 (length file))))
         (steps (loop for (word . delimiter) in (butlast words)
                      unless (member word '("" "." "..")) collect (word-component word)
                      when (or (equal word "..") (eql delimiter #/<)) collect :up)))
    (send self :new-pathname
          :raw-directory (invert-case (cond ((equal (car words) (cons "" separator)) (or (follow-steps () steps) :root))
                                            ((cdr words) (cons :relative steps))))
          :raw-name (invert-case (word-component (substring file 0 dot)))
          :raw-type (and dot (invert-case (substring file (1+ dot)))))))

(defmethod (unix-pathname :string-for-directory) ()
  (with-output-to-string (stream)
    (and directory (not (relative-directory-p directory)) (send stream :tyo (send self :separator)))
    (dolist (step (remq :relative (directory-components directory)))
      (if (eq step :up)
          (princ (send self :up-text) stream)
        (format stream "~A~C" (component-word (invert-case step)) (send self :separator))))))

(defmethod (unix-pathname :string-for-dired) ()
  (format nil "~A~@[.~A~]" (component-word (invert-case name))
          (and (not (memq type '(nil :unspecific))) (component-word (invert-case type)))))
