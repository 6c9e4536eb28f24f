;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-
;;; The host HOST:, which is a real folder of the user's computer.

(defflavor mounted-host () (local-host)
  (:documentation "The folder given to --mount, or chosen in the browser."))

(defmethod (mounted-host :pathname-flavor) () 'mount-pathname)

(defflavor mount-pathname () (lm-pathname)
  (:documentation "A file of the mounted folder, such as HOST://src//main.c. It keeps its case and has no versions."))

(defmethod (mount-pathname :parse-text) (text defaults)
  (let ((default (default-pathname defaults host)))
    (multiple-value-bind (new-directory new-name new-type)
        (%parse-unix-name text (and (eq (default-host defaults) host) (send default :directory)))
      (intern-pathname host (or new-directory (and (neq (default-host defaults) host) :root)) new-name new-type nil))))

(defmethod (mount-pathname :string-for-directory) ()
  (%unix-directory directory))

(defmethod (mount-pathname :string-for-dired) ()
  (%unix-file-name name type))

(defmethod (mount-pathname :readable-string) ()
  (send self :string-for-printing))

(defmethod (mount-pathname :create-link) (ignore &key ((:error error-p) t))
  (returning-file-errors-unless error-p
    (file-failure 'unknown-operation self :create-link "Links cannot be made on HOST:.")))

(defmethod (mount-pathname :undeletable-p) () nil)

(defmethod (mount-pathname :undelete) (&optional (error-p t))
  (returning-file-errors-unless error-p
    (file-failure 'unknown-operation self :undelete
                  "Deleting a file on HOST: removes it, so ~A cannot be undeleted." self)))

(defmethod (mount-pathname :create-link) (ignore &key ((:error error-p) t))
  (returning-file-errors-unless error-p
    (file-failure 'unknown-operation self :create-link "The machine cannot make links on HOST:.")))
